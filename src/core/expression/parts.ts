// The JSON that the parser builds, with the stretch of text that each piece of it was read from.

import type { Json } from "../../../bindings/json.js";
import { isObject } from "../../common/objects.js";
import { pointerTo } from "../../common/pointer.js";
import type { OperandForm } from "./grammar.js";

export interface Part {
  readonly rule: Json;
  readonly start: number;
  readonly end: number;
  /** How deep operators nest in it. */
  readonly depth: number;
  /** The parts of an array, or of an object with these keys. */
  readonly members: readonly Part[];
  readonly keys?: readonly string[];
}

function deepestOf(parts: readonly Part[]): number {
  return parts.reduce((deepest, { depth }) => Math.max(deepest, depth), 0);
}

export function scalarPart(rule: Json, start: number, end: number): Part {
  return { rule, start, end, depth: 0, members: [] };
}

export function arrayPart(members: readonly Part[], start: number, end: number): Part {
  return { rule: members.map(({ rule }) => rule), start, end, depth: deepestOf(members), members };
}

export function objectPart(
  keys: readonly string[],
  members: readonly Part[],
  start: number,
  end: number,
): Part {
  const rule = Object.fromEntries(keys.map((key, i) => [key, members[i].rule]));
  return { rule, start, end, depth: deepestOf(members), members, keys };
}

/** `operands` is what the operator's key holds. */
export function operationPart(name: string, operands: Part, start: number, end: number): Part {
  return {
    rule: { [name]: operands.rule },
    start,
    end,
    depth: operands.depth + 1,
    members: [operands],
    keys: [name],
  };
}

export function formOf({ rule }: Part): OperandForm {
  return Array.isArray(rule) ? "array" : isObject(rule) ? "object" : "scalar";
}

export type Ranges = Map<string, [start: number, end: number]>;

export function rangesOf(part: Part, pointer = "", ranges: Ranges = new Map()): Ranges {
  ranges.set(pointer, [part.start, part.end]);
  part.members.forEach((member, i) => rangesOf(member, pointer + pointerTo([part.keys?.[i] ?? i]), ranges));
  return ranges;
}
