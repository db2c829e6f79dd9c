// What an engine's settings make of a rule: which operators there are, and how paths read.

import { Dialect, Mode } from "../../../assembly/ground/abi.js";
import {
  type DialectOutline,
  dialectOutlineOf,
  type OperatorRow,
} from "../../../bindings/inspection/outline.js";
import { DEFAULT_SETTINGS, type Settings } from "../../../bindings/settings.js";

export interface Language extends Omit<DialectOutline, "operators"> {
  readonly operators: ReadonlyMap<string, OperatorRow>;
  /** The dialect alone, without the engine's limits, templates or custom operators. */
  readonly plainSettings: Settings;
  /** Arithmetic is datalogic's: it takes times, and goes through its operands pair by pair. */
  readonly chainsArithmetic: boolean;
  /** It is json-logic-engine or built on it, so a path may climb with `../` and has escapes. */
  readonly followsEngine: boolean;
  /** The operators to which one operand, written without an array, stands for the items of an array that it gives. */
  readonly spreading: readonly string[];
}

const ENGINE_SPREADS =
  "var val exists missing missing_some get throw + - * / % min max merge in cat substr keys custom";
const SPREADS: Partial<Record<number, string>> = {
  [Dialect.JsonLogicEngine]: `${ENGINE_SPREADS} ! !!`,
  [Dialect.Flagd]: `${ENGINE_SPREADS} starts_with ends_with fractional sem_ver`,
};

const languages = /* @__PURE__ */ new Map<Mode, Language>();

export function languageOf(settings: Settings): Language {
  const mode = settings.mode & Mode.DialectMask;
  let language = languages.get(mode);
  if (!language) {
    const plainSettings = { ...DEFAULT_SETTINGS, mode };
    const outline = dialectOutlineOf(plainSettings);
    const operators = new Map(outline.operators.map((row) => [row.name, row]));
    const spreading = SPREADS[mode]?.split(" ") ?? [];
    const followsEngine = spreading.length > 0;
    const chainsArithmetic = mode !== Dialect.JsonLogicJs && !followsEngine;
    language = { ...outline, operators, plainSettings, chainsArithmetic, followsEngine, spreading };
    languages.set(mode, language);
  }
  return language;
}
