// What is known of a value before a rule runs. A shape lists what the value may be, and opens its members only
// when they are asked for, so a recursive schema or a large example costs what the rule reads of it.

import type { Json } from "../../../../bindings/json.js";
import { isPlainObject } from "../../../../bindings/values/live.js";
import type { Language } from "../language.js";

/** A date and a duration are what the time operators give. */
export type Kind = "null" | "boolean" | "number" | "string" | "array" | "object" | "date" | "duration";
export type Source = "rule" | "schema" | "example";

export interface Members {
  /** Undefined for a key that is not listed. */
  get(key: string): Shape | undefined;
  names(): ReadonlySet<string>;
  /** No other key can be there. */
  readonly isClosed: boolean;
}

export interface Variant {
  readonly kind: Kind;
  readonly source: Source;
  /** The only values that it can have, or those of the example. */
  readonly values?: readonly Json[];
  readonly items?: () => Shape;
  readonly members?: Members;
}

export type Shape = readonly Variant[];

const MOST_VARIANTS = 64;

export function shapeOfKinds(...kinds: Kind[]): Shape {
  return kinds.map((kind) => ({ kind, source: "rule" }));
}

/** Nothing is known. It is told from other shapes by identity. */
export const ANY: Shape = [];
export const NULL = /* @__PURE__ */ shapeOfKinds("null");

export function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

export function arrayOf(items: () => Shape): Shape {
  return [{ kind: "array", source: "rule", items: once(items) }];
}

export function objectOf(members: ReadonlyMap<string, Shape>): Shape {
  const names = once(() => new Set(members.keys()));
  return [
    { kind: "object", source: "rule", members: { get: (key) => members.get(key), names, isClosed: true } },
  ];
}

export function unionOf(shapes: readonly Shape[]): Shape {
  if (shapes.length === 1) return shapes[0];
  if (shapes.length === 0 || shapes.includes(ANY)) return ANY;
  const variants = [...new Set(shapes.flat())];
  return variants.length <= MOST_VARIANTS
    ? variants
    : shapeOfKinds(...new Set(variants.map(({ kind }) => kind)));
}

export function kindOf(value: unknown): Kind {
  if (value === null || value === undefined) return "null";
  if (typeof value === "bigint") return "number";
  return Array.isArray(value)
    ? "array"
    : /^(boolean|number|string)$/.test(typeof value)
      ? (typeof value as Kind)
      : "object";
}

/** The shape without null, which stands for an absent value too. Empty if nothing is known. */
export function presentIn(shape: Shape): Shape {
  return shape.filter(({ kind }) => kind !== "null");
}

export function isOnly(shape: Shape, ...kinds: Kind[]): boolean {
  return shape.length > 0 && shape.every(({ kind }) => kinds.includes(kind));
}

function membersOfAll(objects: readonly Record<string, Json>[], source: Source): Members {
  const known = new Map<string, Shape>();
  const valuesByKey = once(() => {
    const byKey = new Map<string, Json[]>();
    for (const object of objects)
      for (const key of Object.keys(object))
        (byKey.get(key) ?? byKey.set(key, []).get(key))?.push(object[key]);
    return byKey;
  });
  return {
    get(key) {
      const values = valuesByKey().get(key);
      if (values && !known.has(key)) known.set(key, shapeOfValues(values, source));
      return known.get(key);
    },
    names: once(() => new Set(valuesByKey().keys())),
    isClosed: source === "rule",
  };
}

function variantOf(kind: Kind, values: readonly Json[], source: Source): Variant {
  if (kind === "array") return { kind, source, items: once(() => shapeOfValues(values.flat(), source)) };
  if (kind !== "object") return { kind, source, values };
  const objects = values as Record<string, Json>[];
  // An empty sample tells nothing.
  const isTelling = objects.some((object) => Object.keys(object).length > 0);
  return {
    kind,
    source,
    members: source === "rule" || isTelling ? membersOfAll(objects, source) : undefined,
  };
}

/** The shape of a place that holds each of these values in turn. A null in an example may stand for anything. */
export function shapeOfValues(values: readonly Json[], source: Source): Shape {
  const byKind = new Map<Kind, Json[]>();
  for (const value of values) {
    const kind = kindOf(value);
    // An instance of a class may have more than its own keys, and may stand for a date or a number.
    if (kind === "object" && !isPlainObject(value as object)) return ANY;
    if (kind !== "null" || source !== "example")
      (byKind.get(kind) ?? byKind.set(kind, []).get(kind))?.push(value);
  }
  return byKind.size === 0 ? ANY : [...byKind].map(([kind, alike]) => variantOf(kind, alike, source));
}

/** What an iterator's body sees. */
export function itemsOf(shape: Shape): Shape {
  const lists = presentIn(shape);
  return unionOf(lists.map(({ items }) => items?.() ?? ANY));
}

function memberOfVariant(
  { kind, members, items }: Variant,
  key: string,
  language: Language,
): Shape | undefined {
  if (kind === "object") return members ? members.get(key) : ANY;
  const hasProperties = language.readsProperties && !["null", "boolean", "number"].includes(kind);
  if (key === "length") return hasProperties ? shapeOfKinds("number") : undefined;
  if (!/^\+?\d+$/.test(key)) return undefined;
  if (kind === "array") return unionOf([items?.() ?? ANY, NULL]);
  return hasProperties ? shapeOfKinds("string", "null") : undefined;
}

/** Undefined if nothing that the value may be has this key. */
export function memberOf(shape: Shape, key: string, language: Language): Shape | undefined {
  if (shape === ANY) return ANY;
  const members = shape.map((variant) => memberOfVariant(variant, key, language));
  return members.some(Boolean) ? unionOf(members.map((member) => member ?? NULL)) : undefined;
}

const NOUNS: Partial<Record<Kind, string>> = { null: "null", array: "an array", object: "an object" };

/** "a string or a number". */
export function kindsInWords(shape: Shape): string {
  return [...new Set(shape.map(({ kind }) => NOUNS[kind] ?? `a ${kind}`))].join(" or ");
}
