// Reading an object's usual keys in one go (see assembly/values/places.ts). The rule may not read them this time,
// so nothing here may fail. Whatever is left out is read, or refused, when the rule asks for it.

import { Ahead, Kind, Layout, Origin, Simple, Slot } from "../../assembly/ground/abi.js";
import { hostRule, settings } from "../call-stack.js";
import { type Address, doubles, stateAddress, words } from "../instance.js";
import { encodeShort } from "../text.js";
import { held, hold } from "./held.js";
import { isJsonObject, isPlainContainer } from "./json-form.js";
import { ownMember } from "./members.js";
import { Plan } from "./plan.js";
import { stringAt } from "./read.js";
import { LARGEST_SAFE, SHORT_TEXT, store, storeSpan } from "./store.js";

/**
 * `for…in` finds keys without a lookup, and tells that they are enumerable. But an object with more keys than
 * about this may be a hash table, which is slow to walk.
 */
const MOST_KEYS_PASSED = 18;

export function planAhead(number: number, slot: number, key: Address, use: Ahead): void {
  (hostRule.plans[number] ??= new Plan()).set(slot, stringAt(key), use);
}

/** True if it wrote a handle. */
function writeText(text: string, at: Address, use: Ahead): boolean {
  const memory = words;
  const state = stateAddress >> 2;
  const { length } = text;
  const total = memory[state + Slot.ReadLength / 4] + length + 2;
  if (total > settings.limits.inputBytes) return false;
  memory[state + Slot.ReadLength / 4] = total;
  if (length > (use & Ahead.Encoded ? SHORT_TEXT : 0)) {
    store(at, Kind.HostText, hold(text));
    return true;
  }
  const cell = memory[state + Slot.ReadTop / 4];
  const start = (cell + Layout.Cell) | 0;
  if (length * 3 + 8 > memory[state + Slot.ReadStop / 4] - start) return false;
  const end = encodeShort(text, start);
  memory[state + Slot.ReadTop / 4] = (end + 7) & ~7;
  storeSpan(at, Kind.Text, cell, end - start, use & Ahead.Kept ? hold(text) : Origin.Unknown);
  return false;
}

/** True if it wrote a handle. */
function write(value: unknown, at: Address, use: Ahead): boolean {
  if (typeof value === "number") {
    // Adding zero turns -0 into 0, as JSON does.
    if (value < LARGEST_SAFE && value > -LARGEST_SAFE) doubles[at >> 3] = value + 0;
  } else if (typeof value === "string") {
    return writeText(value, at, use);
  } else if (typeof value === "boolean") {
    store(at, Kind.Simple, value ? Simple.True : Simple.False);
  } else if (value === null) {
    store(at, Kind.Simple, Simple.Null);
  } else if (typeof value === "object" && use & Ahead.Likely && isPlainContainer(value)) {
    store(at, Array.isArray(value) ? Kind.HostList : Kind.HostObject, hold(value));
    return true;
  }
  return false;
}

function lookUp(object: object, { keys, uses }: Plan, slots: Address): void {
  for (let slot = 0; slot < keys.length; slot++) {
    if (uses[slot] & Ahead.Likely) write(ownMember(object, keys[slot]), slots + slot * 8, uses[slot]);
  }
}

const { hasOwnProperty } = Object.prototype;

/**
 * Whether engines go through its keys quickly. One object of another kind would slow the loop in `fill` for good,
 * for every rule, so this loop meets it first.
 */
function suitsWalking(object: object, { uses }: Plan): boolean {
  let left = MOST_KEYS_PASSED + uses.length;
  for (const key in object)
    if (--left < 0 || !hasOwnProperty.call(object, key) || /^\d/.test(key)) return false;
  return Object.getPrototypeOf(object) !== null;
}

/** False if none of the slots can hold a handle. */
function fill(object: Record<string, unknown>, plan: Plan, slots: Address): boolean {
  // The objects at a place may change their kind, so now and then one is tried.
  if ((plan.walks = (plan.walks + 1) & 1023) === 1) plan.needsLookUp ||= !suitsWalking(object, plan);
  if (plan.needsLookUp) {
    lookUp(object, plan, slots);
    return true;
  }
  const { seenKeys, seenSlots, uses } = plan;
  let wroteHandle = false;
  let position = 0;
  let left = uses.length;
  for (const key in object) {
    if (position === seenKeys.length || seenKeys[position] !== key) {
      if (position === MOST_KEYS_PASSED + uses.length) return (plan.needsLookUp = true);
      plan.see(position, key);
    }
    const slot = seenSlots[position++];
    if (slot < 0 || !hasOwnProperty.call(object, key)) continue;
    if (write(object[key], (slots + (slot << 3)) | 0, uses[slot])) wroteHandle = true;
    if (--left === 0) break;
  }
  return wroteHandle;
}

/** It returns a number, which crosses into the module faster than a boolean. */
export function readAhead(id: number, plan: number, slots: Address): number {
  try {
    return fill(held[id] as Record<string, unknown>, hostRule.plans[plan], slots) ? 1 : 0;
  } catch {
    return 1;
  }
}

export function readItemsAhead(
  id: number,
  planNumber: number,
  first: number,
  count: number,
  handle: Address,
  stride: number,
): number {
  // Each item counts as two bytes of input.
  const inputLength = (stateAddress + Slot.ReadLength) >> 2;
  if (words[inputLength] + count * 2 > settings.limits.inputBytes) return 0;
  words[inputLength] += count * 2;
  const array = held[id] as unknown[];
  const plan = hostRule.plans[planNumber];
  let wroteHandle = 0;
  let done = 0;
  try {
    for (; done < count; done++, handle = (handle + stride) | 0) {
      const item = array[first + done];
      if (!isJsonObject(item)) break;
      words[(handle + Layout.HandleId) >> 2] = hold(item);
      if (fill(item, plan, (handle + Layout.HandleSlots) | 0)) wroteHandle = 1;
    }
  } catch {
    // That item is read again by itself.
  }
  words[inputLength] -= (count - done) * 2;
  return done * 2 + wroteHandle;
}
