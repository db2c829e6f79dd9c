// Builds a JavaScript value in the module's memory, as the reader would from `JSON.stringify` of it, but only
// as far as a plan asks. Memory is taken from the arena a window at a time, so most values cost no call.

import { Kind, Layout, Limit, Simple, Size } from "../../assembly/ground/abi.js";
import { callDepth, exceed, settings } from "../call-stack.js";
import { limitFailure } from "../failure.js";
import { type Address, doubles, inboxAddress, wasm, words } from "../instance.js";
import { encodeLong, encodeShort, LONG_TEXT } from "../text.js";
import { jsonFormOf, Trail, Unsupported } from "./json-form.js";
import type { Plan } from "./plan.js";

type Members = Record<string, unknown>;

const LARGEST_WINDOW = 65_536;
const LARGEST_SAFE = 2 ** 53;
/** A cycle is looked for only this deep, where ordinary data seldom goes. */
const SUSPECT_DEPTH = 24;
/** Walking through an object's keys is the quickest way to find some, unless it has thousands. */
const WIDEST_WALKED = 120;
const VISITS_BEFORE_WALKING = 8;

const { hasOwnProperty, propertyIsEnumerable } = Object.prototype;

let top: Address = 0;
let stop: Address = 0;
/** Memory taken, which shared branches can make far larger than the value looks. */
let taken = 0;
/** A lower bound on the value's length as JSON. */
let textLength = 0;
let deepAncestors: Set<object> | undefined;

function openWindow(size: number): void {
  const length = Math.max(size, Math.min(taken, LARGEST_WINDOW));
  taken += length;
  if (textLength > settings.limits.inputBytes) exceed(Limit.InputBytes);
  if (taken > Math.max(settings.limits.memoryBytes, Size.Document)) exceed(Limit.MemoryBytes);
  top = wasm.reserveInput(length);
  stop = top + (length & ~7);
}

function take(size: number): Address {
  if (size > stop - top) openWindow(size);
  const start = top;
  top = start + size;
  return start;
}

function store(at: Address, kind: Kind, low: number): void {
  const memory = words;
  memory[at >> 2] = low;
  memory[(at >> 2) + 1] = kind;
}

function storeSpan(at: Address, kind: Kind, cell: Address, length: number): void {
  const memory = words;
  const span = cell >> 2;
  memory[span + Layout.SpanStart / 4] = (cell + Layout.Cell) | 0;
  memory[span + Layout.SpanLength / 4] = length;
  memory[span + Layout.SpanRoom / 4] = 0;
  memory[at >> 2] = cell;
  memory[(at >> 2) + 1] = kind;
}

function writeText(text: string, at: Address): Address {
  const { length } = text;
  textLength += length + 2;
  const cell = take(Layout.Cell + ((length * 3 + 7) & ~7));
  const start = (cell + Layout.Cell) | 0;
  const end = length >= LONG_TEXT ? encodeLong(text, start) : encodeShort(text, start);
  top = (end + 7) & ~7;
  storeSpan(at, Kind.Text, cell, end - start);
  return start;
}

/** Past 2^53 the digits of a number are what counts, as they would be in text. */
function writeLargeNumber(number: number | bigint, at: Address): void {
  if (typeof number === "bigint" && (number < -(2n ** 63n) || number >= 2n ** 64n)) {
    throw new Unsupported("is a bigint that does not fit 64 bits");
  }
  if (typeof number === "number" && !Number.isFinite(number)) return store(at, Kind.Simple, Simple.Null);
  const digits = String(number);
  wasm.storeNumber(at, writeText(digits, at), digits.length);
}

function writeItems(array: unknown[], plan: Plan | null, at: Address, depth: number): void {
  const { length } = array;
  textLength += length * 2;
  const cell = take(Layout.Cell + length * 8);
  storeSpan(at, Kind.List, cell, length);
  let index = 0;
  try {
    for (let item = cell + Layout.Cell; index < length; index++, item += 8) {
      if (!write(array[index], plan, item, index, depth)) store(item, Kind.Simple, Simple.Null);
    }
  } catch (error) {
    throw Trail.extend(error, array, index);
  }
}

function writeMembers(object: Members, plan: Plan | null, at: Address, depth: number): void {
  const keys = Object.keys(object);
  const table = take(Layout.Cell + keys.length * Layout.Cell);
  let count = 0;
  let index = 0;
  try {
    for (; index < keys.length; index++) {
      const key = keys[index];
      const entry = table + Layout.Cell + count * Layout.Cell;
      if (!write(object[key], plan, entry + 8, key, depth)) continue;
      writeText(key, entry);
      textLength += 3;
      count++;
    }
  } catch (error) {
    throw Trail.extend(error, object, keys[index]);
  }
  words[(table + Layout.TableEntries) >> 2] = table + Layout.Cell;
  words[(table + Layout.TableIndex) >> 2] = 0;
  words[(table + Layout.TableCount) >> 2] = words[(table + Layout.TableCapacity) >> 2] = count;
  if (count > Size.SmallTable) wasm.indexObject(table);
  store(at, Kind.Table, table);
}

function lookUpSlots(container: Members, plan: Plan, slots: Address, depth: number): void {
  const { keys, members } = plan;
  const isArray = Array.isArray(container);
  let slot = 0;
  try {
    for (; slot < keys.length; slot++) {
      const key = keys[slot];
      const at = slots + slot * 8;
      if (!isArray) {
        if (propertyIsEnumerable.call(container, key)) write(container[key], members[slot], at, key, depth);
      } else if (String(Number(key) >>> 0) === key && Number(key) < container.length) {
        if (!write(container[Number(key)], members[slot], at, key, depth))
          store(at, Kind.Simple, Simple.Null);
      }
    }
  } catch (error) {
    throw Trail.extend(error, container, keys[slot]);
  }
}

/** As `lookUpSlots`, in a form for which engines read members without a lookup. False if it is too wide. */
function walkToSlots(object: Members, plan: Plan, slots: Address, depth: number): boolean {
  const { seenKeys, seenSlots, members } = plan;
  let position = 0;
  let current = "";
  try {
    for (const key in object) {
      if (position === seenKeys.length || seenKeys[position] !== key) {
        if (position === WIDEST_WALKED) return false;
        seenKeys[position] = key;
        seenSlots[position] = plan.slotOf(key);
      }
      const slot = seenSlots[position++];
      if (slot < 0 || !hasOwnProperty.call(object, key)) continue;
      current = key;
      const value = object[key];
      const at = (slots + (slot << 3)) | 0;
      if (!writeScalar(value, at)) writeOther(value, members[slot], at, key, depth);
    }
  } catch (error) {
    throw Trail.extend(error, object, current);
  }
  return true;
}

function hasMembers(object: Members): boolean {
  return Object.keys(object).some((key) => jsonFormOf(object[key], key) !== undefined);
}

function writePartial(container: Members, plan: Plan, at: Address, depth: number): void {
  const count = plan.keys.length;
  const partial = take(Layout.PartialSlots + count * 8);
  const slots = partial + Layout.PartialSlots;
  const isArray = Array.isArray(container);
  // Of an object's size, a rule can only ask whether it is zero.
  const size = isArray ? container.length * 2 + 1 : plan.needsSize && hasMembers(container) ? 2 : 0;
  const memory = words;
  memory[(partial + Layout.PartialShape) >> 2] = plan.shape;
  memory[(partial + Layout.PartialSize) >> 2] = size;
  for (let word = slots >> 2, end = word + count * 2; word < end; word += 2) {
    memory[word] = Simple.Absent;
    memory[word + 1] = Kind.Simple;
  }
  store(at, Kind.Partial, partial);
  if (count === 0) return;
  if (!isArray && plan.visits >= VISITS_BEFORE_WALKING) {
    if (walkToSlots(container, plan, slots, depth)) return;
    plan.visits = -1;
  }
  if (plan.visits >= 0 && !isArray) plan.visits++;
  lookUpSlots(container, plan, slots, depth);
}

function writeContainer(container: object, plan: Plan | null, at: Address, depth: number): void {
  if (++depth > settings.limits.dataDepth) exceed(Limit.DataDepth);
  if (plan !== null && plan.items === null) return writePartial(container as Members, plan, at, depth);
  if (depth > SUSPECT_DEPTH) {
    // It would go on to the depth limit. The trail shows that it is a cycle, and where.
    if ((deepAncestors ??= new Set()).has(container))
      throw Trail.extend(limitFailure(Limit.DataDepth, settings), container, "");
    deepAncestors.add(container);
  }
  if (Array.isArray(container)) writeItems(container, plan && plan.items, at, depth);
  else writeMembers(container as Members, plan && plan.items, at, depth);
  if (depth > SUSPECT_DEPTH) deepAncestors?.delete(container);
}

/** Writes the commonest values. It does not recurse, so engines can inline it. */
function writeScalar(value: unknown, at: Address): boolean {
  if (typeof value === "number") {
    if (!(value < LARGEST_SAFE && value > -LARGEST_SAFE)) return false;
    // Adding zero turns -0 into 0, as JSON does.
    doubles[at >> 3] = value + 0;
  } else if (typeof value === "string") {
    writeText(value, at);
  } else if (typeof value === "boolean") {
    store(at, Kind.Simple, Simple.False + +value);
  } else {
    return false;
  }
  return true;
}

function writeOther(
  value: unknown,
  plan: Plan | null,
  at: Address,
  key: string | number,
  depth: number,
): boolean {
  const form = typeof value === "object" && value !== null && isPlain(value) ? value : jsonFormOf(value, key);
  if (form === null) store(at, Kind.Simple, Simple.Null);
  else if (typeof form === "object") writeContainer(form, plan, at, depth);
  else if (form !== undefined && !writeScalar(form, at)) writeLargeNumber(form as number | bigint, at);
  return form !== undefined;
}

/** False, with nothing written, for a value that JSON leaves out. */
function write(value: unknown, plan: Plan | null, at: Address, key: string | number, depth: number): boolean {
  return writeScalar(value, at) || writeOther(value, plan, at, key, depth);
}

function isPlain(value: object): boolean {
  return (value as Members).toJSON === undefined && (Array.isArray(value) || value.constructor === Object);
}

/**
 * Copies a value to `at`, and returns about its length as JSON. `subject` names it in errors. The document of
 * a call may use the inbox, which no text needs then.
 */
export function copyIn(
  value: unknown,
  plan: Plan | null,
  at: Address,
  subject: string,
  isDocument: boolean,
): number {
  // A getter or `toJSON` may call the engine again.
  const outer = callDepth > 1 ? { top, stop, taken, textLength, deepAncestors } : undefined;
  top = inboxAddress;
  taken = isDocument && !outer ? Size.Inbox : 0;
  stop = top + taken;
  textLength = 0;
  deepAncestors = undefined;
  try {
    if (!write(value, plan, at, "", 0)) store(at, Kind.Simple, Simple.Null);
    if (textLength > settings.limits.inputBytes) exceed(Limit.InputBytes);
    return textLength;
  } catch (error) {
    deepAncestors = undefined;
    throw Trail.explain(error, subject);
  } finally {
    if (outer) ({ top, stop, taken, textLength, deepAncestors } = outer);
  }
}
