// Checks the fields of a definition against a table of what each may hold.

import { getOwn, isObject, type JsonObject } from "../common/objects.js";
import { describeKind } from "../common/text.js";

export interface Field {
  readonly expected: string;
  readonly accepts: (value: unknown) => boolean;
  readonly isOptional?: boolean;
  /** For an object, or an array of them: their own fields, which may depend on the object. */
  readonly fields?: Fields | ((object: JsonObject) => Fields);
  /** What is wrong with such an object whose fields each fit, if anything is. */
  readonly conflict?: (object: never) => string | undefined;
}

export type Fields = Readonly<Record<string, Field>>;
export type Path = readonly (string | number)[];

export const text: Field = { expected: "a string", accepts: (value) => typeof value === "string" };
export const flag: Field = { expected: "true or false", accepts: (value) => typeof value === "boolean" };
export const anything: Field = { expected: "any JSON", accepts: () => true };
export const object: Field = { expected: "an object", accepts: isObject };
export const texts: Field = {
  expected: "an array of strings",
  accepts: (value) => Array.isArray(value) && value.every(text.accepts),
};
/** An expression that is not a scalar. */
export const compound: Field = {
  expected: "an array or an expression",
  accepts: (value) => typeof value === "object" && value !== null,
};

export const optional = (field: Field): Field => ({ ...field, isOptional: true });

export function objectOf(fields: Field["fields"], conflict?: Field["conflict"]): Field {
  return { ...object, fields, conflict };
}

export function listOf(fields: Field["fields"], conflict?: Field["conflict"]): Field {
  return { expected: "an array", accepts: Array.isArray, fields, conflict };
}

export function oneOf(...values: string[]): Field {
  return { expected: `one of ${values.join(", ")}`, accepts: (value) => values.includes(value as string) };
}

export function either(first: Field, second: Field, expected?: string): Field {
  return {
    ...first,
    expected: expected ?? `${first.expected}, or ${second.expected}`,
    accepts: (value) => first.accepts(value) || second.accepts(value),
  };
}

/** It may be left out, or be null. */
export function nullable(field: Field): Field {
  return optional(either(field, { expected: "null", accepts: (value) => value === null }));
}

export function wholeNumber(least: number, most = Infinity): Field {
  const from = least === -Infinity ? "" : ` from ${least} ${most === Infinity ? "up" : `to ${most}`}`;
  return {
    expected: `a whole number${from}`,
    accepts: (value) => Number.isInteger(value) && (value as number) >= least && (value as number) <= most,
  };
}

export const computedText: Field = either(text, compound, "a string or an expression");

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 60));
  if (Array.isArray(value) && value.length === 0) return "an empty array";
  return ["number", "bigint", "boolean"].includes(typeof value) ? String(value) : describeKind(value);
}

function misfitInMember(member: unknown, field: Field, path: Path, unknown: Path[]): string | undefined {
  if (member === undefined) return field.isOptional ? undefined : `missing field \`${path.join(".")}\``;
  if (!field.accepts(member)) return `${path.join(".")} must be ${field.expected}, got ${describe(member)}`;
  if (!field.fields || member === null) return undefined;
  const isList = Array.isArray(member);
  for (const [i, item] of (isList ? member : [member]).entries()) {
    const place = isList ? [...path, i] : path;
    const misfit = findMisfit(item, field.fields, place, unknown);
    if (misfit) return misfit;
    const conflict = field.conflict?.(item as never);
    if (conflict) return `${place.join(".")}: ${conflict}`;
  }
  return undefined;
}

/** The first thing that is wrong with the value, if anything is. The paths of unknown fields go to `unknown`. */
export function findMisfit(
  value: unknown,
  table: NonNullable<Field["fields"]>,
  path: Path,
  unknown: Path[],
): string | undefined {
  if (!isObject(value)) return `${path.join(".") || "it"} must be an object, got ${describe(value)}`;
  const fields = typeof table === "function" ? table(value) : table;
  for (const name of Object.keys(value)) {
    if (!Object.hasOwn(fields, name) && value[name] !== undefined) unknown.push([...path, name]);
  }
  for (const [name, field] of Object.entries(fields)) {
    const misfit = misfitInMember(getOwn(value, name), field, [...path, name], unknown);
    if (misfit) return misfit;
  }
  return undefined;
}
