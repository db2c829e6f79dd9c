// A rule in the other notation.

import { DataLogic, type Json, type Operator } from "wasmlogic";
import { stringifyExact } from "../../../src/common/exact-json.js";
import type { State } from "../state.js";
import { inLines, spaced } from "./lines.js";
import { optionsOf, readRule } from "./rule.js";

/** A misspelt operator can be written as a call all the same. */
function standInsFor(rule: Json, engine: DataLogic): Record<string, Operator> {
  const names = engine
    .check(rule)
    .map(({ message }) => /^unknown operator ("(?:[^"\\]|\\.)*")/.exec(message));
  return Object.fromEntries(names.flatMap((name) => (name ? [[JSON.parse(name[1]), () => null]] : [])));
}

export function translate(state: State): string {
  if (state.rule.trim() === "") return "";
  const { rule, source } = readRule(state);
  if (state.notation === "text") return inLines(spaced(stringifyExact(rule)));
  const options = optionsOf(state);
  const operators = standInsFor(rule, new DataLogic(options));
  return inLines(String(new DataLogic({ ...options, operators }).parseLogic(source)));
}
