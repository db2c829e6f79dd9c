// JSON text of snapshots, which share most of their parts. Each part is written once, and JavaScript joins
// strings without copying them, so the text of a snapshot costs what changed since the one before.

import { stringifyExact } from "../../common/exact-json.js";

const SHORTEST_KEPT_STRING = 200;

/** As `stringifyExact`, whose start-up costs more than a short value does. */
export function json(value: unknown): string {
  if (typeof value === "string") return /^[ !#-[\]-~]*$/.test(value) ? `"${value}"` : JSON.stringify(value);
  return value === null || Number.isFinite(value) ? `${value as number}` : (stringifyExact(value) ?? "null");
}

const isWritten = (value: unknown): boolean => !["undefined", "function", "symbol"].includes(typeof value);

export class SharedText {
  private readonly texts = new Map<unknown, string>();

  /** Nothing in the value may change afterwards. */
  of(value: unknown): string {
    const isKept =
      typeof value === "string"
        ? String(value).length >= SHORTEST_KEPT_STRING
        : typeof value === "object" && value;
    if (!isKept) return json(value);
    let text = this.texts.get(value);
    if (text === undefined) this.texts.set(value, (text = this.write(value as string | object)));
    return text;
  }

  private write(value: string | object): string {
    let text = "";
    if (Array.isArray(value)) {
      for (const item of value) text += text ? `,${this.of(item)}` : this.of(item);
      return `[${text}]`;
    }
    if (typeof value === "string" || Object.getPrototypeOf(value) !== Object.prototype || "toJSON" in value)
      return json(value);
    for (const [key, member] of Object.entries(value))
      if (isWritten(member)) text += `${text && ","}${json(key)}:${this.of(member)}`;
    return `{${text}}`;
  }
}
