import type { Json } from "wasmlogic";
import { copyOf, isDeeperThan, isObject, type JsonObject } from "../common/objects.js";
import { byCodePoint, describeKind } from "../common/text.js";
import { asPayload, type Bytes } from "./payload.js";
import type { Context, ErrorEntry, Message } from "./types.js";

/** How deep a payload, a parsed document or a mapping's path may go. Two such still fit the engine's limit. */
export const DEEPEST = 490;

let lastSecond = NaN;
let lastTime = "";

/** The time in UTC, without its zone. Formatting is slow, and many tasks end in one second. */
function clock(): string {
  const now = Date.now();
  const second = Math.floor(now / 1000);
  if (second !== lastSecond) lastTime = new Date((lastSecond = second) * 1000).toISOString().slice(0, -4);
  return lastTime + `${now - second * 1000}`.padStart(3, "0");
}

export const auditTime = (): string => `${clock()}Z`;
export const offsetTime = (): string => `${clock()}+00:00`;

export function errorEntry(code: string, message: string, details?: Partial<ErrorEntry>): ErrorEntry {
  return { code, message, path: null, ...details, timestamp: offsetTime() };
}

function randomId(): string {
  // Browsers give `randomUUID` only to secure pages.
  if (crypto.randomUUID) return crypto.randomUUID();
  const digits = crypto.getRandomValues(new Uint8Array(36));
  const digit = (kind: string, at: number): string =>
    (kind === "x" ? digits[at] & 15 : 8 + (digits[at] & 3)).toString(16);
  return "xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx".replace(/[xy]/g, digit);
}

/** A new message. The payload and the context are copied, so messages share nothing. Bytes become text. */
export function createMessage(content: Json | Bytes, context: Partial<Context> = {}): Message {
  const payload = asPayload(content);
  if (!isObject(context)) throw new TypeError(`The context must be an object, got ${describeKind(context)}`);
  if (isDeeperThan(payload, DEEPEST) || isDeeperThan(context, DEEPEST)) {
    throw new TypeError(`The payload or the context contains itself, or is nested more than ${DEEPEST} deep`);
  }
  const { data = {}, metadata = {}, temp_data = {}, ...others } = copyOf(context);
  return {
    id: randomId(),
    payload: copyOf(payload) ?? null,
    context: { data, metadata, temp_data, ...others },
    audit_trail: [],
    errors: [],
  };
}

export function isMessage(value: unknown): value is Message {
  return (
    isObject(value) &&
    isObject(value.context) &&
    Array.isArray(value.audit_trail) &&
    Array.isArray(value.errors)
  );
}

/** The order in which dataflow-rs publishes an object's keys. */
export function sortedKeys(object: JsonObject): string[] {
  return Object.keys(object).sort(byCodePoint);
}
