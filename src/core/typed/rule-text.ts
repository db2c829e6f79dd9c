// A rule as JSON text. `JSON.stringify` turns what JSON lacks into null or drops it, which in a rule would
// silently change the meaning, so such a rule is refused.

import { Limit } from "../../../assembly/ground/abi.js";
import { invalidArguments, limitFailure } from "../../../bindings/failure.js";
import { messageOf } from "../../../bindings/loading/diagnosis.js";
import { DEFAULT_SETTINGS, type Settings } from "../../../bindings/settings.js";
import { jsonFormOf } from "../../../bindings/values/json-form.js";
import { pointerTo } from "../../common/pointer.js";

/** Deeper than any stack lets a rule be compiled. */
const DEEPEST = 2500;
const STEPS_PER_VALUE = 100;

/** A container that is being written. An array has no `keys`. */
interface Level {
  readonly container: object;
  readonly values: readonly unknown[];
  readonly keys?: readonly string[];
  position: number;
}

/** It loops, since a Web Worker's stack does not hold the frames of a deep rule. */
function writeCarefully(rule: unknown, settings: Settings): string {
  const ancestors = new Set<object>();
  const levels: Level[] = [];
  let bytesLeft = settings.limits.inputBytes;
  let stepsLeft = Math.max(settings.limits.steps, DEFAULT_SETTINGS.limits.steps);
  const keyIn = ({ keys, position }: Level): string => keys?.[position] ?? `${position}`;
  const refuse = (problem: string): never => {
    const pointer = pointerTo(levels.map(keyIn));
    throw Object.assign(invalidArguments(`the rule ${pointer && `at ${pointer} `}${problem}`), { pointer });
  };

  function open(container: object): string {
    if (ancestors.has(container)) refuse("is a cycle: it contains itself");
    if (ancestors.size > DEEPEST) throw limitFailure(Limit.RuleDepth, settings);
    ancestors.add(container);
    if (Array.isArray(container)) {
      levels.push({ container, values: container, position: -1 });
      return "[";
    }
    const entries = Object.entries(container);
    for (const [key] of entries) bytesLeft -= key.length;
    // In a template, a member that is undefined is simply not there.
    const present = entries.length > 1 ? entries.filter(([, member]) => member !== undefined) : entries;
    const keys = present.map(([key]) => key);
    levels.push({ container, keys, values: present.map(([, member]) => member), position: -1 });
    return "{";
  }

  /** A scalar, or the opening of a container. */
  function begin(given: unknown, key: string): string {
    let value: unknown;
    try {
      value = jsonFormOf(given, key);
    } catch (error) {
      refuse(messageOf(error));
    }
    bytesLeft -= typeof value === "string" ? String(value).length : 1;
    if (bytesLeft < 0) throw limitFailure(Limit.InputBytes, settings);
    if ((stepsLeft -= STEPS_PER_VALUE) < 0) throw limitFailure(Limit.Steps, settings);
    if (value === undefined)
      refuse(`is ${given === undefined ? "undefined" : `a ${typeof given}`}, which is not JSON`);
    if (typeof value === "number" && !Number.isFinite(value)) refuse(`is ${value}, which is not JSON`);
    if (typeof value === "bigint") return String(value);
    return typeof value === "object" && value !== null ? open(value) : JSON.stringify(value);
  }

  let text = begin(rule, "");
  for (let level; (level = levels.at(-1));) {
    if (++level.position < level.values.length) {
      const key = keyIn(level);
      if (level.position > 0) text += ",";
      if (level.keys) text += `${JSON.stringify(key)}:`;
      text += begin(level.values[level.position], key);
    } else {
      text += level.keys ? "}" : "]";
      ancestors.delete(level.container);
      levels.pop();
    }
  }
  return text;
}

/**
 * A lower bound on the value's length as JSON, if it is plainly JSON and shallow enough to hold no cycle, and
 * otherwise NaN. It stops past `most`, since shared branches can make a small value endless as text.
 */
function plainLength(value: unknown, depthLeft: number, most: number): number {
  // Node 20 may load a plain `value.length` ahead of this test, which crashes on a small integer.
  if (typeof value === "string") return String(value).length + 2;
  if (typeof value !== "object") return typeof value === "boolean" || Number.isFinite(value) ? 1 : NaN;
  if (value === null) return 4;
  if (depthLeft === 0) return NaN;
  let length = 1;
  if (Array.isArray(value)) {
    for (let i = 0; i < value.length && length <= most; i++)
      length += plainLength(value[i], depthLeft - 1, most - length) + 1;
    return length;
  }
  for (const key in value) {
    length += plainLength(value[key as keyof object], depthLeft - 1, most - length) + key.length + 4;
    if (!(length <= most)) return length;
  }
  return value.constructor === Object ? length : NaN;
}

export function ruleText(rule: unknown, settings: Settings): string {
  const { inputBytes } = settings.limits;
  const length = plainLength(rule, 64, inputBytes);
  if (length > inputBytes) throw limitFailure(Limit.InputBytes, settings);
  return Number.isNaN(length) ? writeCarefully(rule, settings) : JSON.stringify(rule);
}
