// The options of an engine and of a run, checked.

import { copyOf } from "../common/objects.js";
import { describeKind } from "../common/text.js";
import { type Field, findMisfit, flag, object, optional, type Path, text, wholeNumber } from "./fields.js";
import type { EngineOptions, RunOptions } from "./types.js";

const callable: Field = { expected: "a function", accepts: (value) => typeof value === "function" };
const OPTION_FIELDS: Record<keyof EngineOptions, Field> = {
  functions: optional({
    expected: "an object of functions",
    accepts: (value) => object.accepts(value) && Object.values(value as object).every(callable.accepts),
  }),
  strict: optional(flag),
  captureChanges: optional(flag),
  explain: optional(flag),
  log: optional(callable),
  secrets: optional(object),
  bigints: optional(flag),
  maxLoopTasks: optional({
    expected: "a number from 1 up",
    accepts: (value) => typeof value === "number" && value >= 1,
  }),
  operators: optional(object),
  limits: optional(object),
  templateOperators: optional(text),
  templateKeyEscape: optional(text),
};
const BUCKET = wholeNumber(0, 99);

/** A copy, so that the engine and its reloads do not follow later changes to the options. */
export function checkedOptions(options: EngineOptions): EngineOptions {
  const unknown: Path[] = [];
  const misfit = findMisfit(options, OPTION_FIELDS, ["options"], unknown);
  if (misfit) throw new TypeError(misfit);
  if (unknown.length > 0) {
    throw new TypeError(`unknown option ${unknown[0].at(-1)}: use ${Object.keys(OPTION_FIELDS).join(", ")}`);
  }
  const { functions, operators, limits, secrets } = options;
  return {
    ...options,
    functions: { ...functions },
    operators: { ...operators },
    limits: { ...limits },
    secrets: copyOf(secrets),
  };
}

export function checkRunOptions({ channel, bucket }: RunOptions): void {
  if (channel !== undefined && !text.accepts(channel)) {
    throw new TypeError(`The channel must be a string, got ${describeKind(channel)}`);
  }
  if (bucket !== undefined && !BUCKET.accepts(bucket)) {
    const got = typeof bucket === "number" ? bucket : describeKind(bucket);
    throw new TypeError(`The bucket must be ${BUCKET.expected}, got ${got}`);
  }
}
