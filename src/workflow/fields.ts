// Checks the fields of a definition against a table of what each may hold.

import { getOwn, isObject } from "../common/objects.js";
import { describeKind } from "../common/text.js";

export interface Field {
  readonly expected: string;
  readonly accepts: (value: unknown) => boolean;
  readonly isOptional?: boolean;
  /** For an object, or an array of them: their own fields. */
  readonly fields?: Fields;
}

export type Fields = Readonly<Record<string, Field>>;
export type Path = readonly (string | number)[];

export const text: Field = { expected: "a string", accepts: (value) => typeof value === "string" };
export const flag: Field = { expected: "true or false", accepts: (value) => typeof value === "boolean" };
export const anything: Field = { expected: "any JSON", accepts: () => true };
export const object: Field = { expected: "an object", accepts: isObject };

export const optional = (field: Field): Field => ({ ...field, isOptional: true });
export const objectOf = (fields: Fields): Field => ({ ...object, fields });
export const listOf = (fields: Fields): Field => ({ expected: "an array", accepts: Array.isArray, fields });

export function oneOf(...values: string[]): Field {
  return { expected: `one of ${values.join(", ")}`, accepts: (value) => values.includes(value as string) };
}

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 60));
  return typeof value === "number" || typeof value === "boolean" ? String(value) : describeKind(value);
}

/** The first thing that is wrong with the value, if anything is. The paths of unknown fields go to `unknown`. */
export function findMisfit(value: unknown, fields: Fields, path: Path, unknown: Path[]): string | undefined {
  if (!isObject(value)) return `${path.join(".") || "it"} must be an object, got ${describe(value)}`;
  for (const name of Object.keys(value)) {
    if (!Object.hasOwn(fields, name) && value[name] !== undefined) unknown.push([...path, name]);
  }
  for (const [name, field] of Object.entries(fields)) {
    const member = getOwn(value, name);
    const place = [...path, name];
    if (member === undefined) {
      if (field.isOptional) continue;
      return `missing field \`${place.join(".")}\``;
    }
    if (!field.accepts(member))
      return `${place.join(".")} must be ${field.expected}, got ${describe(member)}`;
    if (!field.fields) continue;
    const isList = Array.isArray(member);
    for (const [i, item] of (isList ? member : [member]).entries()) {
      const misfit = findMisfit(item, field.fields, isList ? [...place, i] : place, unknown);
      if (misfit) return misfit;
    }
  }
  return undefined;
}
