// Options, checked, and an engine's turned into settings.

import { Dialect, Mode } from "../../../assembly/ground/abi.js";
import { Failure, invalidArguments } from "../../../bindings/failure.js";
import type { LinesOptions } from "../../../bindings/lines.js";
import type { Operator } from "../../../bindings/operator-types.js";
import type { Limits } from "../../../bindings/limits.js";
import { classOf } from "../../../bindings/platform.js";
import { DEFAULT_SETTINGS, type Settings } from "../../../bindings/settings.js";
import { describeKind } from "../../common/text.js";
import type { Logic } from "./logic.js";
import { ruleText } from "./rule-text.js";

export interface DataLogicOptions {
  /** Whose meaning of JSONLogic to follow. "datalogic" by default. */
  dialect?: "datalogic" | "community" | "json-logic-js" | "json-logic-engine" | "flagd";
  /** An object that is not one known operator becomes an output object, with its values evaluated. */
  templating?: boolean;
  /** "all" lets a template use `round`, `keys`, `let` and the like, which "classic", the default, writes as keys. */
  templateOperators?: "classic" | "all";
  /** A character that marks a template's key as no operator, and is dropped: with "$", `$type` writes `type`. */
  templateKeyEscape?: string;
  /** Rules that others use by name: `{ $ref: name }` stands for the rule, in the scope where it is used. */
  definitions?: Readonly<Record<string, Logic>>;
  /** Reading an absent path without a default is an error that names it. */
  strict?: boolean;
  /** "json", the default, reads objects as `JSON.stringify` would write them, and "live" as JavaScript code would. */
  objects?: "json" | "live";
  /** Integers past 2^53 come out as bigints, where they would be rounded. */
  bigints?: boolean;
  operators?: Record<string, Operator>;
  limits?: Partial<Limits>;
  /** The clock of the `now` operator. */
  now?: () => Date;
}

const OPTION_TYPES: Record<keyof DataLogicOptions, string> = {
  dialect: "string",
  templating: "boolean",
  templateOperators: "string",
  templateKeyEscape: "string",
  definitions: "object",
  strict: "boolean",
  objects: "string",
  bigints: "boolean",
  operators: "object",
  limits: "object",
  now: "function",
};

const LINES_OPTION_TYPES: Record<keyof LinesOptions, string> = {
  firstLine: "number",
  filter: "boolean",
  onError: "function",
};

const DIALECTS = {
  datalogic: Dialect.Datalogic,
  community: Dialect.Community,
  "json-logic-js": Dialect.JsonLogicJs,
  "json-logic-engine": Dialect.JsonLogicEngine,
  flagd: Dialect.Flagd,
};

const VIEWS = { json: 0, live: Mode.Live };

const TEMPLATE_OPERATORS = { classic: 0, all: Mode.AllOperators };

/** The key of an option that only `wasmlogic/workflow` sets. It is a symbol, so that it is no public name. */
const MATCH_TAKES_PATTERNS = /* @__PURE__ */ Symbol.for("wasmlogic.matchTakesPatterns");

/** The module's integers hold no more. A higher limit, Infinity too, means these. */
const HIGHEST: Limits = {
  inputBytes: 1e9,
  dataDepth: 1e8,
  ruleDepth: 1e8,
  steps: 2 ** 53,
  memoryBytes: 2 ** 53,
};

function requireOneOf(name: string, table: object, what: string): void {
  if (Object.hasOwn(table, name)) return;
  throw invalidArguments(`unknown ${what} ${JSON.stringify(name)}: use ${Object.keys(table).join(", ")}`);
}

function limitsFrom(given: Partial<Limits>): Limits {
  const limits = { ...DEFAULT_SETTINGS.limits };
  for (const [name, value] of Object.entries(given) as [keyof Limits, unknown][]) {
    requireOneOf(name, limits, "limit");
    if (value === undefined) continue;
    if (typeof value !== "number" || !(value >= 1)) {
      const got = typeof value === "number" ? value : describeKind(value);
      throw invalidArguments(`the limit ${name} must be a number from 1 up, got ${got}`);
    }
    limits[name] = Math.min(Math.floor(value), HIGHEST[name]);
  }
  return limits;
}

function requireTypes(options: unknown, types: Record<string, string>): void {
  if (typeof options !== "object" || options === null) {
    throw invalidArguments(`the options must be an object, got ${describeKind(options)}`);
  }
  for (const [name, value] of Object.entries(options)) {
    requireOneOf(name, types, "option");
    if (value === undefined || (typeof value === types[name] && value !== null)) continue;
    throw invalidArguments(`the option ${name} must be of type ${types[name]}, got ${describeKind(value)}`);
  }
}

export function checkedLinesOptions(options: LinesOptions): LinesOptions {
  requireTypes(options, LINES_OPTION_TYPES);
  const { firstLine = 1 } = options;
  if (Number.isSafeInteger(firstLine) && firstLine >= 0) return options;
  throw invalidArguments(`the option firstLine must be a whole number from 0 up, got ${firstLine}`);
}

function keyEscapeFrom({ templating, templateKeyEscape: escape }: DataLogicOptions): string | undefined {
  if (escape === undefined || /^\P{Surrogate}$/u.test(escape)) return templating ? escape : undefined;
  throw invalidArguments(`the option templateKeyEscape must be one character, got ${JSON.stringify(escape)}`);
}

function definitionsFrom(given: object, settings: Settings): Map<string, string> {
  if (classOf(given) !== "Object")
    throw invalidArguments(`the option definitions must be a plain object, got ${classOf(given)}`);
  return new Map(
    Object.entries(given).map(([name, rule]) => {
      try {
        return [name, ruleText(rule, settings)];
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        throw new Failure(error.type, `${error.message}, in the definition ${JSON.stringify(name)}`);
      }
    }),
  );
}

export function settingsFrom(options: DataLogicOptions): Settings {
  requireTypes(options, OPTION_TYPES);
  const {
    dialect = "datalogic",
    templating,
    templateOperators = "classic",
    strict,
    objects = "json",
    bigints,
    limits = {},
    now,
    definitions,
  } = options;
  requireOneOf(dialect, DIALECTS, "dialect");
  requireOneOf(templateOperators, TEMPLATE_OPERATORS, "templateOperators");
  requireOneOf(objects, VIEWS, "view of objects");
  const keyEscape = keyEscapeFrom(options);
  const settings: Settings = {
    mode:
      (keyEscape ? Mode.KeyEscape : 0) |
      DIALECTS[dialect] |
      TEMPLATE_OPERATORS[templateOperators] |
      VIEWS[objects] |
      (bigints || objects === "live" ? Mode.Bigints : 0) |
      (templating ? Mode.Templating : 0) |
      (MATCH_TAKES_PATTERNS in options ? Mode.MatchTakesPatterns : 0) |
      (strict ? Mode.Strict : 0),
    limits: limitsFrom(limits),
    // A budget that the user chose is exact.
    stepsPerByte: limits.steps === undefined ? DEFAULT_SETTINGS.stepsPerByte : 0,
    now,
    operators: undefined,
    keyEscape,
  };
  return definitions ? { ...settings, definitions: definitionsFrom(definitions, settings) } : settings;
}

export function checkedOperator(name: unknown, operator: unknown): Operator {
  if (typeof name !== "string")
    throw invalidArguments(`an operator's name must be a string, got ${describeKind(name)}`);
  if (typeof operator === "function" || typeof Object(operator).lazy === "function")
    return operator as Operator;
  throw invalidArguments(
    `the operator ${name} must be a function or { lazy: function }, got ${describeKind(operator)}`,
  );
}
