// Python's `str` and `repr`, which the messages are made of.

import { Moment } from "./dates.js";
import { Float, isFloat, type Value } from "./values.js";

const ESCAPES: Record<string, string> = { "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t", "'": "\\'" };

function floatText(number: number): string {
  if (!Number.isFinite(number)) return Number.isNaN(number) ? "nan" : number > 0 ? "inf" : "-inf";
  if (number === 0) return Object.is(number, -0) ? "-0.0" : "0.0";
  const size = Math.abs(number);
  if (size < 1e-4 || size >= 1e16) return number.toExponential().replace(/(?<=e.)\d$/, "0$&");
  return Number.isInteger(number) ? `${number}.0` : `${number}`;
}

function escaped(character: string): string {
  const point = character.codePointAt(0) as number;
  const [letter, width] = point < 0x100 ? ["x", 2] : point < 0x10000 ? ["u", 4] : ["U", 8];
  return ESCAPES[character] ?? `\\${letter}${point.toString(16).padStart(width, "0")}`;
}

function quoted(text: string): string {
  const body = text.replace(/(?! )[\\\p{C}\p{Z}]/gu, escaped);
  return text.includes("'") && !text.includes('"') ? `"${body}"` : `'${body.replaceAll("'", escaped)}'`;
}

function momentLiteral({ time, hasTime }: Moment): string {
  const at = new Date(time);
  const parts = [at.getUTCFullYear(), at.getUTCMonth() + 1, at.getUTCDate()];
  if (hasTime)
    parts.push(at.getUTCHours(), at.getUTCMinutes(), ...(at.getUTCSeconds() ? [at.getUTCSeconds()] : []));
  return `datetime.${hasTime ? "datetime" : "date"}(${parts.join(", ")})`;
}

export function literal(value: Value): string {
  if (typeof value === "string") return quoted(value);
  return value instanceof Moment ? momentLiteral(value) : text(value);
}

export function tuple(items: readonly Value[]): string {
  return `(${items.map(literal).join(", ")}${items.length === 1 ? "," : ""})`;
}

export function text(value: Value): string {
  if (value === null) return "None";
  if (typeof value === "boolean") return value ? "True" : "False";
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (value instanceof Map)
    return `{${[...value].map(([key, item]) => `${quoted(key)}: ${literal(item)}`).join(", ")}}`;
  if (isFloat(value)) return floatText(value instanceof Float ? value.value : value);
  return typeof value === "number" ? `${BigInt(value)}` : `${value}`;
}
