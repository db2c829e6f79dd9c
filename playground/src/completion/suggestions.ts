// What could be typed at the cursor of the rule's editor.

import { parseExact, stringifyExact } from "../../../src/common/exact-json.js";
import type { State } from "../state.js";
import { type Token, tokensOf } from "../tokens.js";
import { type Call, openCalls, operatorAround } from "./cursor.js";
import { operatorsOf } from "./operators.js";
import { follow, type Path, pathsIn, scopeAt } from "./paths.js";

export interface Suggestion {
  readonly type: "variable" | "function" | "keyword";
  readonly label: string;
  readonly detail?: string;
  readonly info?: string;
  /** What is written before and after the cursor, if that is not just the label. */
  readonly insert?: readonly [before: string, after: string];
}

export interface Suggestions {
  /** The start of what they replace. */
  readonly from: number;
  readonly options: readonly Suggestion[];
}

const JOINING_WORDS = ["and", "or", "in", "not in", "then", "else"];
const OPENING_WORDS = ["not", "if", "true", "false", "null", "this"];
const WORD = /^[\p{L}_$][\p{L}\p{M}\p{N}_$]*$/u;
/** In these dialects, `../../` leaves an iterator. */
const CLIMBING = ["json-logic-engine", "flagd"];
const LONGEST_DETAIL = 30;

let parsed: { text: string; data: unknown } | undefined;

const inQuotes = (text: string): string => JSON.stringify(text).slice(1, -1);

function valueOf(text: string): unknown {
  try {
    return parseExact(text);
  } catch {
    // The text's own editor shows what is wrong with it.
    return undefined;
  }
}

function dataOf(text: string): unknown {
  if (parsed?.text !== text) parsed = { text, data: valueOf(text) };
  return parsed.data;
}

function detailOf(value: unknown): string | undefined {
  if (typeof value === "object" && value !== null) return Array.isArray(value) ? "list" : "object";
  const text = value === undefined ? "" : stringifyExact(value);
  return text.length > LONGEST_DETAIL ? `${text.slice(0, LONGEST_DETAIL - 1)}…` : text || undefined;
}

function suggestionFor({ keys, value }: Path, written = keys.join(".")): Suggestion {
  return { type: "variable", label: keys.join("."), detail: detailOf(value), insert: [written, ""] };
}

/** The paths below what is typed up to its last dot. */
function pathsBelow(typed: string, calls: readonly Call[], data: string, scopesUp = 0): Path[] {
  const holder = typed.split(".").slice(0, -1);
  const samples = follow(
    scopeAt(calls, dataOf(data), scopesUp),
    holder[0] === "this" ? holder.slice(1) : holder,
  );
  return pathsIn(samples).map(({ keys, value }) => ({ keys: [...holder, ...keys], value }));
}

function definitionSuggestions({ definitions = "" }: State): Suggestion[] {
  return pathsIn([valueOf(definitions)])
    .filter(({ keys }) => keys.length === 1)
    .map(({ keys: [label] }) => ({ type: "variable", label, insert: [inQuotes(label), ""] }));
}

function asText(keys: readonly string[]): string {
  const path = keys.join(".");
  const isBare = keys.every((key, i) => WORD.test(key) || (i > 0 && /^\d+$/.test(key)));
  if (isBare && ![...JOINING_WORDS, ...OPENING_WORDS].includes(path)) return path;
  if (keys.every((key) => /^[^.\\/]+$/.test(key))) return `var(${JSON.stringify(path)})`;
  return `val(${keys.map((key) => JSON.stringify(key)).join(", ")})`;
}

function operatorSuggestions(
  dialect: string,
  insertOf: (name: string) => Suggestion["insert"],
): Suggestion[] {
  return operatorsOf(dialect).map(({ name, operands, description }) => ({
    type: "function",
    label: name,
    detail: operands,
    info: description,
    insert: insertOf(name),
  }));
}

/** Inside a string: an operator if it is the first key of an object, and a path if it is an operand that spells one. */
function inString(before: readonly Token[], typed: string, state: State): Suggestion[] {
  if (before.at(-1)?.text === "{") return operatorSuggestions(state.dialect, () => undefined);
  const calls = openCalls(before);
  const { name, position } = operatorAround(before, before.length, calls) ?? {};
  if (name === "$ref") return definitionSuggestions(state);
  const isPath =
    (name === "var" && position === 0) ||
    name === "missing" ||
    (name === undefined && calls.at(-2)?.name === "missing_some");
  const isKey = (name === "val" || name === "exists") && position === 0;
  if (!isPath && !isKey) return [];
  const climb =
    (name === "var" && CLIMBING.includes(state.dialect) && /^(?:\.\.\/\.\.\/)+/.exec(typed)?.[0]) || "";
  return pathsBelow(isKey ? "" : typed.slice(climb.length), calls, state.data, climb.length / "../../".length)
    .filter(({ keys }) => (isKey ? keys.length === 1 : !keys.some((key) => key.includes("."))))
    .map((path) => {
      const label = climb + path.keys.join(".");
      return { ...suggestionFor(path, inQuotes(label)), label };
    });
}

function inText(before: readonly Token[], typed: string, state: State): Suggestion[] {
  const words = (labels: readonly string[]): Suggestion[] =>
    labels.map((label) => ({ type: "keyword", label }));
  const { kind = "sign", text = "" } = before.at(-1) ?? {};
  const isAfterValue =
    kind === "sign" || kind === "keyword" ? /^(?:[)\]}]|true|false|null)$/.test(text) : true;
  if (isAfterValue) return words(JOINING_WORDS);
  const paths = pathsBelow(typed, openCalls(before), state.data).map((path) =>
    suggestionFor(path, asText(path.keys)),
  );
  if (typed.includes(".")) return paths;
  const locals = before.filter((token, i) => token.kind === "name" && before[i + 1]?.text === "=");
  const calls = operatorSuggestions(state.dialect, (name) => [`${name}(`, ")"]).filter(
    ({ label }) => WORD.test(label) && ![...JOINING_WORDS, ...OPENING_WORDS, "let", "local"].includes(label),
  );
  const names = locals.map(({ text: label }): Suggestion => ({ type: "variable", label, detail: "let" }));
  return [...paths, ...names, ...calls, ...words([...OPENING_WORDS, "let"])];
}

/** `text` is the rule up to the cursor. Unless they are asked for, suggestions wait for a word or a string to begin. */
export function suggestionsAfter(text: string, state: State, isAsked: boolean): Suggestions | undefined {
  const tokens = tokensOf(text);
  const last = tokens.at(-1)?.to === text.length ? tokens.at(-1) : undefined;
  if (last?.kind === "comment" || last?.kind === "number") return undefined;
  const code = tokens.filter(({ kind }) => kind !== "comment");
  if (last?.kind === "string") {
    const isOpen = last.text.length === 1 || !last.text.endsWith(last.text[0]);
    return isOpen
      ? { from: last.from + 1, options: inString(code.slice(0, -1), last.text.slice(1), state) }
      : undefined;
  }
  if (state.notation !== "text") return undefined;
  if (last && last.kind !== "sign")
    return { from: last.from, options: inText(code.slice(0, -1), last.text, state) };
  return isAsked ? { from: text.length, options: inText(code, "", state) } : undefined;
}
