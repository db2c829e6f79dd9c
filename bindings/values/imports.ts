// The functions of assembly/ground/host-values.ts.

import { Conversion, Kind, Layout, Limit, Origin, Simple, Size, Slot } from "../../assembly/ground/abi.js";
import { exceed, settings } from "../call-stack.js";
import { type Address, stateAddress, wordAt } from "../instance.js";
import { planAhead, readAhead, readItemsAhead } from "./ahead.js";
import { held, hold } from "./held.js";
import { Trail } from "./json-form.js";
import { inheritsGetter, isPlainObject, liveMember, primitiveOf } from "./live.js";
import { hasMembers, ownMember } from "./members.js";
import { stringAt, stringOfValue, valueAt } from "./read.js";
import { positionIn, positionInLive } from "./search.js";
import { countInput, store, storeText } from "./store.js";
import { isLive, keepsJavaScriptValues } from "./view.js";
import { Extent, storeGap, writeByHandle, writeCopy, writeValue } from "./write.js";

function result(): Address {
  return stateAddress + Slot.Result;
}

function valueOf<T>(handle: Address): T {
  return held[wordAt(handle + Layout.HandleId)] as T;
}

/** Runs what may call a getter, and tells where in the data an error arose. */
function below<T>(handle: Address, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw Trail.below(handle, error);
  }
}

function readMember(handle: Address, keySpan: Address, wantsText: number): void {
  const object = valueOf<object>(handle);
  const key = stringAt(keySpan);
  try {
    const value = isLive() ? liveMember(object, key) : ownMember(object, key);
    const extent = wantsText ? Extent.ShortText : Extent.Handle;
    if (!writeByHandle(value, result(), key, extent)) store(result(), Kind.Simple, Simple.Absent);
  } catch (error) {
    throw Trail.below(handle, Trail.extend(error, object, key));
  }
}

function readItems(handle: Address, first: number, end: number, target: Address): void {
  const array = valueOf<unknown[]>(handle);
  let index = first;
  try {
    countInput((end - first) * 2);
    for (; index < end; index++, target += 8) {
      if (!writeByHandle(array[index], target, index, Extent.Handle)) storeGap(target);
    }
  } catch (error) {
    throw Trail.below(handle, Trail.extend(error, array, index));
  }
}

function readCopy(handle: Address, isDeep: number): void {
  const value = valueOf<object | string>(handle);
  if (typeof value === "string") return void storeText(value, result(), wordAt(handle + Layout.HandleId));
  const depth = isLive() ? 1 : wordAt(handle + Layout.HandleDepth);
  below(handle, () => writeCopy(value, result(), depth, isDeep ? Extent.Whole : Extent.Handle));
}

/** A string that is not this much longer than the part in use is read whole, which serves every later use too. */
const WORTH_CUTTING = 64;

function endOf(text: string, reach: number): string {
  return reach < 0 ? text.slice(reach) : text.slice(0, reach);
}

function readEnd(handle: Address, reach: number): number {
  const text = valueOf<string>(handle);
  const codePoints = Math.abs(reach);
  if (text.length <= codePoints + WORTH_CUTTING) return 0;
  const start = storeText(endOf(text, reach), result(), Origin.Unknown);
  const isAscii = wordAt(start - Layout.Cell + Layout.SpanLength) === codePoints;
  if (!isAscii) storeText(endOf(text, reach * 2), result(), Origin.Unknown);
  return 1;
}

function readSize(handle: Address): number {
  const value = valueOf<object | string>(handle);
  try {
    if (typeof value === "string" || Array.isArray(value)) return value.length;
    if (!isLive()) return +hasMembers(value);
    return +(typeof value !== "object" || !isPlainObject(value) || Object.keys(value).length > 0);
  } catch (error) {
    throw Trail.below(handle, error);
  }
}

function search(handle: Address): number {
  const haystack = valueOf<unknown[] | string>(handle);
  if (typeof haystack === "string") return haystack.indexOf(stringOfValue(result()));
  const isTime = wordAt(result() + 4) === Kind.Time;
  const needle = isTime ? stringOfValue(result()) : valueAt(result());
  try {
    return keepsJavaScriptValues() ? positionInLive(haystack, needle) : positionIn(haystack, needle);
  } catch (error) {
    throw Trail.below(handle, error);
  }
}

/** Longer than this, no runtime's strings can be. */
const LONGEST_STRING = 2 ** 29 - 32;

function concatenate(parts: Address, count: number): number {
  let text = "";
  for (let i = 0; i < count; i++) {
    const part = stringOfValue(parts + i * 8);
    if (text.length + part.length > LONGEST_STRING) exceed(Limit.MemoryBytes);
    text += part;
  }
  store(result(), Kind.HostText, hold(text));
  return text.length;
}

function convert(how: Conversion): void {
  const value: unknown = valueAt(result());
  let primitive: unknown;
  try {
    primitive =
      how === Conversion.String
        ? `${value}`
        : primitiveOf(value, how === Conversion.ForOrder ? "number" : "default");
    if (typeof primitive === "symbol") throw new TypeError("Cannot convert a Symbol value");
  } catch (error) {
    throw Trail.explain(error, "an operand");
  }
  writeValue(primitive, result(), Extent.Whole, "an operand");
}

function payForReading(bytesTaken: number, addedLength: number): number {
  if (bytesTaken >>> 0 > Math.max(settings.limits.memoryBytes, Size.Document)) exceed(Limit.MemoryBytes);
  return addedLength * settings.stepsPerByte;
}

export const valueImports = {
  readMember,
  planAhead,
  readAhead,
  readItemsAhead,
  readItems,
  readCopy,
  readEnd,
  readSize,
  search,
  concatenate,
  convert,
  areSame: (id: number, otherId: number): boolean => held[id] === held[otherId],
  // An explanation asks this of every absent key, so a plain object is ruled out before the key is decoded.
  inheritsGetter: (id: number, key: Address): boolean =>
    Object.getPrototypeOf(held[id]) !== Object.prototype && inheritsGetter(held[id] as object, stringAt(key)),
  payForReading,
};
