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
  /** `-`, `/` and `%` go on past two operands. */
  readonly chainsArithmetic: boolean;
}

const languages = /* @__PURE__ */ new Map<Mode, Language>();

export function languageOf(settings: Settings): Language {
  const mode = settings.mode & Mode.DialectMask;
  let language = languages.get(mode);
  if (!language) {
    const plainSettings = { ...DEFAULT_SETTINGS, mode };
    const outline = dialectOutlineOf(plainSettings);
    const operators = new Map(outline.operators.map((row) => [row.name, row]));
    language = { ...outline, operators, plainSettings, chainsArithmetic: mode !== Dialect.JsonLogicJs };
    languages.set(mode, language);
  }
  return language;
}
