// A JavaScript value as a value of the engine: by handle, or copied whole for an operator that needs all of it.

import { Kind, Layout, Simple, Size } from "../../assembly/ground/abi.js";
import { type Address, doubles, wasm, wordAt, words } from "../instance.js";
import { classOf } from "../platform.js";
import { hold } from "./held.js";
import { endWalk, enter, formOfObject, jsonFormOf, Trail, Unsupported } from "./json-form.js";
import {
  countInput,
  LARGEST_SAFE,
  SHORT_TEXT,
  store,
  storeDigits,
  storeSpan,
  storeText,
  take,
} from "./store.js";
import { isLive, keepsJavaScriptValues } from "./view.js";

export const enum Extent {
  /** Strings and containers stay here. */
  Handle,
  /** As `Handle`, but a short string is encoded at once, which saves a call back. */
  ShortText,
  Whole,
}

/** The live containers that this copy has met, with where each one's value is. They may form a cycle. */
let copies: Map<object, Address> | undefined;

function writeString(text: string, at: Address, extent: Extent): void {
  const { length } = text;
  countInput(length + 2);
  const isEncoded = extent === Extent.Whole || length <= (extent === Extent.ShortText ? SHORT_TEXT : 0);
  if (isEncoded) storeText(text, at, hold(text));
  else store(at, Kind.HostText, hold(text));
}

/** Writes the commonest values. It is small, so engines can inline it. */
function writeScalar(value: unknown, at: Address, extent: Extent): boolean {
  if (typeof value === "number") {
    // Zero has a sign, which only JSON drops.
    if (!(value < LARGEST_SAFE && value > -LARGEST_SAFE) || Object.is(value, -0)) return false;
    doubles[at >> 3] = value;
  } else if (typeof value === "string") {
    writeString(value, at, extent);
  } else if (typeof value === "boolean") {
    store(at, Kind.Simple, value ? Simple.True : Simple.False);
  } else {
    return false;
  }
  return true;
}

function writeDate(date: Date, at: Address): void {
  if (Number.isNaN(date.getTime())) return void (doubles[at >> 3] = NaN);
  const text = Date.prototype.toISOString.call(date);
  if (/^[+-]/.test(text)) throw new Unsupported("is a Date outside the years 0 to 9999");
  storeText(text, at, hold(date), Kind.Time);
}

function isDate(value: object): value is Date {
  return value.constructor !== Object && classOf(value) === "Date" && !keepsJavaScriptValues();
}

function writeOddNumber(number: number | bigint, at: Address): void {
  if (typeof number === "bigint") storeDigits(number, at);
  // Some NaNs have the bits of other values.
  else if (isLive()) doubles[at >> 3] = Number.isNaN(number) ? NaN : number;
  else if (!Number.isFinite(number)) store(at, Kind.Simple, Simple.Null);
  else if (number === 0) doubles[at >> 3] = 0;
  else storeDigits(number, at);
}

/** Writes all but a container, which it returns. Undefined, with nothing written, for what is left out. */
function writeUnlessContainer(
  value: unknown,
  at: Address,
  key: string | number,
  extent: Extent,
): object | true | undefined {
  let form = value;
  if (!isLive())
    form = typeof value === "object" && value !== null ? formOfObject(value, key) : jsonFormOf(value, key);
  if (form === undefined) return undefined;
  if (form === null) store(at, Kind.Simple, Simple.Null);
  // The test is not negated, since the minifier of webpack 5.114 then inlines `isDate` without its brackets.
  else if (typeof form === "object" && isLive() && isDate(form)) writeDate(form, at);
  else if (typeof form === "object" || typeof form === "function" || typeof form === "symbol")
    return form as object;
  else if (!writeScalar(form, at, extent)) writeOddNumber(form as number | bigint, at);
  return true;
}

/** What an array has in place of a value that is left out. */
export function storeGap(at: Address): void {
  store(at, Kind.Simple, keepsJavaScriptValues() ? Simple.Absent : Simple.Null);
}

/** False, with nothing written, for a value that is left out. */
export function writeByHandle(value: unknown, at: Address, key: string | number, extent: Extent): boolean {
  if (writeScalar(value, at, extent)) return true;
  const container = writeUnlessContainer(value, at, key, extent);
  if (container === undefined) return false;
  if (container !== true)
    store(at, Array.isArray(container) ? Kind.HostList : Kind.HostObject, hold(container));
  return true;
}

function newTable(object: object, capacity: number, at: Address): Address {
  const table = take(Layout.TableSize + capacity * Layout.Cell);
  const origin = hold(object);
  words[(table + Layout.TableEntries) >> 2] = table + Layout.TableSize;
  words[(table + Layout.TableIndex) >> 2] = 0;
  words[(table + Layout.TableOrigin) >> 2] = origin;
  store(at, Kind.Table, table);
  return table;
}

function endTable(table: Address, count: number): void {
  words[(table + Layout.TableCount) >> 2] = words[(table + Layout.TableCapacity) >> 2] = count;
  if (count > Size.SmallTable) wasm.indexObject(table);
}

/**
 * Copies a container: whole, or with its members by handle. It is one function, and so one frame for each level,
 * because a Web Worker's stack must hold `dataDepth` of them.
 */
function writeContainer(container: object, at: Address, depth: number, extent: Extent): void {
  const known = copies?.get(container);
  if (known !== undefined) return store(at, wordAt(known + 4), wordAt(known));
  enter(container, depth);
  copies?.set(container, at);
  const keys = Array.isArray(container) ? undefined : Object.keys(container);
  const { length } = keys ?? (container as unknown[]);
  countInput(length * 2);
  const cell = keys ? newTable(container, length, at) : take(Layout.Cell + length * 8);
  if (!keys) storeSpan(at, Kind.List, cell, length, hold(container));
  let target = cell + (keys ? Layout.TableSize + 8 : Layout.Cell);
  let key: string | number = 0;
  try {
    for (let index = 0; index < length; index++) {
      key = keys ? keys[index] : index;
      const value: unknown = container[key as keyof object];
      let inner: object | boolean | undefined = true;
      if (extent !== Extent.Whole) inner = writeByHandle(value, target, key, extent);
      else if (!writeScalar(value, target, extent)) inner = writeUnlessContainer(value, target, key, extent);
      if (inner && inner !== true) writeContainer(inner, target, depth + 1, extent);
      if (!keys) {
        if (!inner) storeGap(target);
        target += 8;
      } else if (inner) {
        writeString(key as string, target - 8, Extent.Whole);
        target += Layout.Cell;
      }
    }
  } catch (error) {
    throw Trail.extend(error, container, key);
  }
  if (keys) endTable(cell, (target - 8 - cell - Layout.TableSize) / Layout.Cell);
}

/** Copies an array or an object that lies at this depth. */
export function writeCopy(container: object, at: Address, depth: number, extent: Extent): void {
  // A getter may call the engine, and so write at `at` if that is in its state.
  const own = take(8);
  const outer = copies;
  copies = isLive() ? new Map() : undefined;
  try {
    writeContainer(container, own, depth, extent);
  } finally {
    copies = outer;
    endWalk();
  }
  store(at, wordAt(own + 4), wordAt(own));
}

/** Writes a value that stands by itself, such as the data or an operator's result. `subject` names it in errors. */
export function writeValue(value: unknown, at: Address, extent: Extent, subject: string): void {
  try {
    if (writeScalar(value, at, extent)) return;
    const container = writeUnlessContainer(value, at, "", extent);
    if (container === undefined) storeGap(at);
    else if (container === true) return;
    else if (extent === Extent.Whole) writeCopy(container, at, 1, extent);
    else store(at, Array.isArray(container) ? Kind.HostList : Kind.HostObject, hold(container));
  } catch (error) {
    throw Trail.explain(error, subject);
  }
}

/** As `writeValue` by handle. It is small for the sake of the commonest data, an object as JSON has them. */
export function writeData(data: unknown, at: Address): void {
  try {
    const isPlain =
      typeof data === "object" && data !== null && data.constructor === Object && !Array.isArray(data);
    if (isPlain && (isLive() || (data as { toJSON?: unknown }).toJSON === undefined)) {
      return store(at, Kind.HostObject, hold(data));
    }
  } catch (error) {
    throw Trail.explain(error, "the data");
  }
  writeValue(data, at, Extent.Handle, "the data");
}
