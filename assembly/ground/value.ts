// A value is one 64-bit word. A double is itself. Anything else hides in the space of NaNs: a `Kind` in the
// high word, and an address or a `Simple` in the low one. Kinds and simples are small negative numbers, so
// every test on a value compares with a short immediate. Values never change once they are made.

import { Kind, Simple } from "./abi";

export type Value = i64;

/** Not a value: evaluation failed, and `state` says how. */
export const FAILED: Value = <i64>Simple.Failed;
export const TRUE: Value = <i64>Simple.True;
export const FALSE: Value = <i64>Simple.False;
export const NULL: Value = <i64>Simple.Null;
export const ABSENT: Value = <i64>Simple.Absent;

@inline
export function box(kind: Kind, address: usize): Value {
  return ((<i64>kind) << 32) | (<i64>(<u64>address));
}

/** For a double this is just its high word, which equals no `Kind`. */
@inline
export function kindOf(value: Value): i32 {
  return <i32>(value >> 32);
}

@inline
export function addressOf(value: Value): usize {
  return <usize>value;
}

@inline
export function isDouble(value: Value): bool {
  return <u32>kindOf(value) < 0xfffffff0;
}

/** A double, or an integer too large for one. */
@inline
export function isNumber(value: Value): bool {
  return isDouble(value) || kindOf(value) == Kind.Big;
}

@inline
export function fromDouble(number: f64): Value {
  return reinterpret<i64>(number);
}

@inline
export function asDouble(value: Value): f64 {
  return reinterpret<f64>(value);
}

@inline
export function fromBool(condition: bool): Value {
  return FALSE + <i64>condition;
}

@inline
export function isBool(value: Value): bool {
  return (value | 1) == TRUE;
}

@inline
export function isNullish(value: Value): bool {
  return (value | 1) == NULL;
}

@inline
export function isText(value: Value): bool {
  return (kindOf(value) | 1) == Kind.Time;
}

@inline
export function isList(value: Value): bool {
  return kindOf(value) == Kind.List;
}

@inline
export function isTable(value: Value): bool {
  return kindOf(value) == Kind.Table;
}

@inline
export function isContainer(value: Value): bool {
  return <u32>(kindOf(value) - Kind.HostList) <= <u32>(Kind.List - Kind.HostList);
}

/** Its first word tells which keys it has slots for. */
@inline
export function hasSlots(value: Value): bool {
  return (kindOf(value) | 1) == Kind.Partial;
}

@inline
export function isHandle(value: Value): bool {
  return <u32>(kindOf(value) - Kind.HostText) <= <u32>(Kind.HostObject - Kind.HostText);
}
