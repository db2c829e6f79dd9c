// Rewrites the few forms of Sensible's dialect that are not operators on values. All else stays where it is, so
// an explanation's pointers fit the rule as written.

import type { Json } from "wasmlogic";
import { isObject } from "../../common/objects.js";
import { parsePath } from "./paths.js";

/** A path that the engine's own `var` cannot follow. */
export const ANY_PATH = "path";

const REPLACE_KEYS = ["source", "find", "find_regex", "replace", "flags"];

function rewriteVar(operands: Json[]): Json {
  const [path = null] = operands;
  if (typeof path !== "string")
    return { [typeof path === "object" && path !== null ? ANY_PATH : "var"]: operands };
  const { climbs, keys } = parsePath(path);
  if (climbs === 0 && !path.includes("\\.")) return { var: operands };
  const isKeys = climbs === 0 && operands.length === 1 && keys.length > 1 && keys.at(-1) !== "length";
  return isKeys ? { val: [...keys] } : { [ANY_PATH]: operands };
}

function membersOf(name: string, argument: Json | undefined): [string, Json][] {
  if (!isObject(argument)) throw new Error(`${name} needs an object of rules`);
  return Object.entries(argument).map(([key, rule]) => [key, rewrite(rule)]);
}

function rewriteReplace(argument: Json): Json {
  const members = new Map(membersOf("replace", argument));
  const unknown = [...members.keys()].find((key) => !REPLACE_KEYS.includes(key));
  if (unknown !== undefined) throw new Error(`replace has no argument ${JSON.stringify(unknown)}`);
  if (
    !members.has("source") ||
    !members.has("replace") ||
    members.has("find") === members.has("find_regex")
  ) {
    throw new Error("replace needs source, replace, and one of find and find_regex");
  }
  return { replace: REPLACE_KEYS.map((key) => members.get(key) ?? null) };
}

export function rewrite(rule: Json): Json {
  if (Array.isArray(rule)) return rule.map(rewrite);
  const [operation, other] = isObject(rule) ? Object.entries(rule) : [];
  if (!operation || other) return rule;
  const [name, argument] = operation;
  const written = Array.isArray(argument) ? argument : [argument];
  if (name === "preserve") return { preserve: [argument] };
  if (name === "replace") return rewriteReplace(written[0]);
  if (name === "eachKey") return { object: [membersOf(name, written[0])] };
  if (name === "let") return { let: [...membersOf(name, written[0]).flat(), rewrite(written[1] ?? null)] };
  const operands = written.map(rewrite);
  if (name === "var") return rewriteVar(operands);
  // A key's name may stand for the rule that reads it.
  if ((name === "group" || name === "sort_by") && typeof written[1] === "string")
    operands[1] = rewriteVar([written[1]]);
  return { [name === "every" ? "all" : name]: Array.isArray(argument) ? operands : operands[0] };
}
