// JSON text in which an integer past 2^53 keeps every digit, by being a bigint in JavaScript.

import { isObject, type JsonObject, setOwn } from "./objects.js";

/** An escape, a quote, or a long integer that is not part of a fraction or an exponent. */
const TOKEN = /\\.|"|(?<![\d.eE+-])-?\d{16,}(?![\d.eE])/g;

function withLongIntegersQuoted(json: string): string {
  let isInString = false;
  return json.replace(TOKEN, (token) => {
    if (token === '"') isInString = !isInString;
    return isInString || token.length < 16 ? token : `"${token}"`;
  });
}

/** What is a number in one reading and text in the other was a long integer. */
function withDigits(value: unknown, quoted: unknown): unknown {
  if (typeof value === "number" && typeof quoted === "string") {
    const integer = BigInt(quoted);
    return integer > 2n ** 53n || integer < -(2n ** 53n) ? integer : value;
  }
  if (typeof value !== "object" || value === null) return value;
  const members = value as Record<string, unknown>;
  for (const key of Object.keys(members)) {
    setOwn(members, key, withDigits(members[key], (quoted as typeof members)[key]));
  }
  return value;
}

/** False only for text that `JSON.parse` reads exactly. */
export function mayHoldBigints(json: string): boolean {
  return /\d{16}/.test(json);
}

/** As `JSON.parse`, but an integer past 2^53 is a bigint. */
export function parseExact(json: string): unknown {
  const value: unknown = JSON.parse(json);
  const quoted = mayHoldBigints(json) ? withLongIntegersQuoted(json) : json;
  return quoted.length === json.length ? value : withDigits(value, JSON.parse(quoted));
}

/** As `JSON.stringify` with an indent, but a bigint is its digits, and `keysOf` gives each object's keys. */
export function writeJson(whole: unknown, indent: number, keysOf: (object: JsonObject) => string[]): string {
  const step = " ".repeat(indent);
  function write(given: unknown, newline: string): string | undefined {
    if (typeof given === "bigint") return `${given}`;
    if (typeof given !== "object" || given === null) return JSON.stringify(given);
    const { toJSON } = given as { toJSON?: unknown };
    if (typeof toJSON === "function") return write(toJSON.call(given), newline);
    const inner = newline + step;
    const members = isObject(given)
      ? keysOf(given).flatMap((key) => {
          const text = write(given[key], inner);
          return text === undefined ? [] : `${JSON.stringify(key)}:${newline && " "}${text}`;
        })
      : Array.from(given as unknown[], (item) => write(item, inner) ?? "null");
    const body = members.length > 0 ? inner + members.join(`,${inner}`) + newline : "";
    return isObject(given) ? `{${body}}` : `[${body}]`;
  }
  return write(whole, step && "\n") ?? "null";
}

/** As `JSON.stringify`, but a bigint is its digits. */
export function stringifyExact(value: unknown, indent = 0): string {
  try {
    // Some programs give bigints a `toJSON`, which would quote them.
    if (!("toJSON" in BigInt.prototype)) return JSON.stringify(value, null, indent);
  } catch (error) {
    if (!/bigint/i.test(String(error))) throw error;
  }
  return writeJson(value, indent, Object.keys);
}
