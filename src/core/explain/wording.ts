// Values and paths in a sentence: short, and with no more of a record than the rule looks at.

import type { Held } from "../../../bindings/inspection/recording.js";
import type { Json } from "../../../bindings/json.js";
import { classOf } from "../../../bindings/platform.js";
import { isPlainObject } from "../../../bindings/values/live.js";
import { stringifyExact } from "../../common/exact-json.js";
import { isObject } from "../../common/objects.js";
import { counted, cutAt } from "../../common/text.js";
import { CHOICES, COMPARISONS, SWITCHES, type Syntax } from "./syntax.js";

export const LONGEST_VALUE = 60;

export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function tally(count: number, noun: string): string {
  return counted(count, noun, grouped(count));
}

export function pathText(path: string): string {
  return /^[^\p{C}\p{Zl}\p{Zp}]+$/u.test(path) ? path : JSON.stringify(path);
}

/** A long string is shown from `start` on. */
export function stringText(value: string, start = 0): string {
  const shown = value
    .slice(start, start + LONGEST_VALUE)
    .replace(/^[\udc00-\udfff]/, (half) => (start > 0 ? "" : half));
  const text = JSON.stringify(start > 0 ? `…${shown}` : shown);
  return text.length <= LONGEST_VALUE ? text : cutAt(text, LONGEST_VALUE);
}

function sizeOf(value: object): number {
  return Array.isArray(value) ? value.length : Object.keys(value).length;
}

const isHolder = (value: unknown): value is object => typeof value === "object" && value !== null;
/** A live object, whose own keys may say nothing of it. */
const isInstance = (value: object): boolean => !Array.isArray(value) && !isPlainObject(value);

/** Whether it has so few parts that a sentence might show it. A live object may even contain itself. */
function isSmall(value: Json): boolean {
  let partsLeft = LONGEST_VALUE;
  const fits = (part: unknown): boolean =>
    --partsLeft >= 0 &&
    (!isHolder(part) ||
      classOf(part) === "Date" ||
      (!isInstance(part) && sizeOf(part) <= partsLeft && Object.values(part).every(fits)));
  return fits(value);
}

function mayBeRounded(value: Json): boolean {
  return isHolder(value)
    ? Object.values(value).some(mayBeRounded)
    : typeof value === "number" && Math.abs(value) >= 2 ** 53;
}

/** The value with every digit, as far as a sentence can show it. */
export function exactOf(held: Held, copy = held.json): Json {
  return isSmall(copy) && mayBeRounded(copy) ? held.exact : copy;
}

function holdsRecord(value: Json): boolean {
  return Array.isArray(value) ? value.some(holdsRecord) : isObject(value) && sizeOf(value) > 0;
}

/** Whether the node's value can become its parent's as it is. */
function isBranch({ parent, position }: Syntax): boolean {
  if (!parent) return false;
  const { kind, operands } = parent;
  if (CHOICES.includes(kind)) return position % 2 === 1 || position === operands.length - 1;
  if (kind === "array") return position === 1 && SWITCHES.includes(parent.parent?.parent?.kind ?? "");
  return kind === "try" || kind === "$ref" || ((kind === "let" || SWITCHES.includes(kind)) && position > 0);
}

/** The node whose operand this one is, past any that only pass its value on. */
function standIn(node: Syntax): Syntax {
  if (!isBranch(node)) return node;
  const parent = node.parent as Syntax;
  return standIn(parent.kind === "array" ? (parent.parent?.parent as Syntax) : parent);
}

/** How a rule uses a node's value: only to see whether there is one, whole, or for some of its parts. */
function useOf(reader: Syntax): "presence" | "whole" | "parts" {
  const node = standIn(reader);
  if (!node.parent) return "whole";
  const { kind, operands } = node.parent;
  if (node.isCondition || kind === "and" || kind === "or") return "presence";
  if (!COMPARISONS.includes(kind)) return kind === "in" || kind === "custom" ? "whole" : "parts";
  return operands.length === 2 && operands.some(({ rule }) => rule === null) ? "presence" : "whole";
}

/** The value of a node. */
export function valueText(value: Json, node: Syntax): string {
  if (typeof value === "string") return stringText(value);
  if (!isHolder(value)) return typeof value === "function" ? "a function" : String(value);
  const isShown = isSmall(value) && (useOf(node) === "whole" || !holdsRecord(value));
  const text = isShown ? stringifyExact(value) : undefined;
  if (text !== undefined && text.length <= LONGEST_VALUE) return text;
  if (isInstance(value)) return "an object";
  const size = sizeOf(value);
  return Array.isArray(value) ? `a list of ${tally(size, "item")}` : `an object with ${tally(size, "key")}`;
}

/** A value that the node read from the data. */
export function readText(value: Json, reader: Syntax): string {
  const isPresenceTest = ["exists", "missing", "missing_some"].includes(reader.kind);
  const isFilled = isHolder(value) && (sizeOf(value) > 0 || (isInstance(value) && !isSmall(value)));
  // Of an array that is spread, the items matter.
  if (Array.isArray(value) && reader.parent?.maySpread && !isPresenceTest) return valueText(value, reader);
  // Some dialects count null and "" as missing.
  const isPresent = isPresenceTest
    ? value !== null && value !== ""
    : isFilled && useOf(reader) === "presence";
  return isPresent ? "present" : valueText(value, reader);
}
