// What checks report, and the order in which NACC lists it.

import { byCodePoint } from "../common/text.js";
import type { Dict, Value } from "./python/values.js";
import type { FailedCondition } from "./types.js";

export interface Account {
  /** A sentence fit to show under the field. */
  readonly text: string;
  readonly entry?: number;
  readonly fields?: readonly string[];
  readonly conditions?: FailedCondition[];
}

/** Most faults only mean that an `if` does not apply, so their words are made when they are asked for. */
export interface Fault {
  readonly field: string;
  readonly rule: string;
  readonly message: () => string;
  readonly account: () => Account;
  /** For `anyof` and its relatives: the faults of the branches that failed, by label. */
  readonly branches?: readonly (readonly [label: string, faults: readonly Fault[]])[];
  /** The field's `meta.errmsg`. */
  errmsg?: string;
}

/** NACC appends each fault, reverses the list and sorts it stably, so every later fault turns a group over. */
export function inReportedOrder(faults: readonly Fault[]): Fault[] {
  const compare = (a: Fault, b: Fault): number =>
    byCodePoint(a.field, b.field) || byCodePoint(a.rule, b.rule);
  const sorted = faults.map((fault, index) => ({ fault, index })).sort((a, b) => compare(a.fault, b.fault));
  const ordered: Fault[] = [];
  let front: Fault[] = [];
  let back: Fault[] = [];
  sorted.forEach(({ fault, index }, i) => {
    // It joins at the back, and is turned over once for itself and once for each fault after it.
    ((faults.length - index) % 2 === 1 ? front : back).push(fault);
    if (i + 1 < sorted.length && compare(fault, sorted[i + 1].fault) === 0) return;
    ordered.push(...front.reverse(), ...back);
    [front, back] = [[], []];
  });
  return ordered;
}

function wordsOf(fault: Fault, errmsg = fault.errmsg): string {
  return errmsg ? `${fault.field}: ${errmsg}` : fault.message();
}

/** A branch shows only its last message, and of nested branches only the last of all. */
function lastOf(faults: readonly Fault[], errmsg: string | undefined): Value {
  const last = inReportedOrder(faults).at(-1) as Fault;
  const nested = last.branches?.at(-1);
  return nested ? new Map([[nested[0], [lastOf(nested[1], errmsg)]]]) : wordsOf(last, errmsg ?? "");
}

export const messageOfFault = (fault: Fault): string => wordsOf(fault);

/** The messages of one field, from its faults in the reported order. */
export function messagesOf(faults: readonly Fault[]): Value[] {
  const branches: Dict = new Map();
  for (const fault of faults) {
    for (const [label, inner] of fault.branches ?? []) branches.set(label, [lastOf(inner, fault.errmsg)]);
  }
  const messages: Value[] = faults.map(messageOfFault);
  return branches.size > 0
    ? [...messages, new Map([...branches].sort(([a], [b]) => byCodePoint(a, b)))]
    : messages;
}
