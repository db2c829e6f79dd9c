// A rule as JSON text. `JSON.stringify` turns what JSON lacks into null or drops it, which in a rule would
// silently change the meaning, so such a rule is refused.

import { Limit } from "../../assembly/abi.js";
import { invalidArguments, limitFailure } from "../../bindings/failure.js";
import { messageOf } from "../../bindings/loading/diagnosis.js";
import type { Settings } from "../../bindings/settings.js";
import { jsonFormOf } from "../../bindings/values/json-form.js";
import { pointerTo } from "../common/pointer.js";

/** Deeper than any stack lets a rule be compiled. */
const DEEPEST = 2500;

function writeCarefully(rule: unknown, settings: Settings): string {
  const ancestors = new Set<unknown>();
  const path: string[] = [];
  const refuse = (problem: string): never => {
    const pointer = pointerTo(path);
    throw Object.assign(invalidArguments(`the rule ${pointer && `at ${pointer} `}${problem}`), { pointer });
  };

  function writeMember(key: string, value: unknown): string {
    path.push(key);
    const text = write(value);
    path.pop();
    return text;
  }

  function writeContainer(container: object): string {
    if (Array.isArray(container)) return `[${Array.from(container, (item, i) => writeMember(`${i}`, item))}]`;
    const entries = Object.entries(container);
    // In a template, a member that is undefined is simply not there.
    const present = entries.length > 1 ? entries.filter(([, member]) => member !== undefined) : entries;
    return `{${present.map(([key, member]) => `${JSON.stringify(key)}:${writeMember(key, member)}`)}}`;
  }

  function write(given: unknown): string {
    let value: unknown;
    try {
      value = jsonFormOf(given, path.at(-1) ?? "");
    } catch (error) {
      refuse(messageOf(error));
    }
    if (value === undefined)
      refuse(`is ${given === undefined ? "undefined" : `a ${typeof given}`}, which is not JSON`);
    if (typeof value === "number" && !Number.isFinite(value)) refuse(`is ${value}, which is not JSON`);
    if (typeof value === "bigint") return String(value);
    if (typeof value !== "object" || value === null) return JSON.stringify(value);
    if (ancestors.has(value)) refuse("is a cycle: it contains itself");
    if (ancestors.size > DEEPEST) throw limitFailure(Limit.RuleDepth, settings);
    ancestors.add(value);
    const text = writeContainer(value);
    ancestors.delete(value);
    return text;
  }

  return write(rule);
}

/** Whether the value is plainly JSON, and shallow enough to hold no cycle. */
function isPlain(value: unknown, depthLeft: number): boolean {
  if (typeof value !== "object") {
    return typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
  }
  if (value === null) return true;
  if (depthLeft === 0) return false;
  if (Array.isArray(value)) {
    for (let i = 0; i < value.length; i++) if (!isPlain(value[i], depthLeft - 1)) return false;
    return true;
  }
  for (const key in value) if (!isPlain(value[key as keyof object], depthLeft - 1)) return false;
  return value.constructor === Object;
}

export function ruleText(rule: unknown, settings: Settings): string {
  return isPlain(rule, 64) ? JSON.stringify(rule) : writeCarefully(rule, settings);
}
