// Checks on what users pass to the typed API.

import { invalidArguments } from "../../bindings/failure.js";
import { classOf } from "../../bindings/platform.js";
import { describeKind } from "../common/text.js";

export function asText(value: unknown, name: string): string {
  if (typeof value === "string") return value;
  throw invalidArguments(`${name} must be a string of JSON, got ${describeKind(value)}`);
}

export function asBytes(value: unknown, name: string, expected = "a Uint8Array"): Uint8Array {
  if (classOf(value) === "Uint8Array") return value as Uint8Array;
  throw invalidArguments(`${name} must be ${expected}, got ${describeKind(value)}`);
}

export function asTextOrBytes(value: unknown, name: string): string | Uint8Array {
  return typeof value === "string" ? value : asBytes(value, name, "a string or a Uint8Array of JSON");
}
