// What a loop and a `for_each` share: an array to walk, and paths that the engine fills.

import { type Json, LogicError } from "wasmlogic";
import { describeKind } from "../../common/text.js";
import type { Store } from "../context/store.js";
import { WHY_NOT_WRITTEN } from "../context/writer.js";
import type { Over, Slot } from "../load/loaded.js";
import type { Message } from "../types.js";

/** `subject` starts the text of an error, and ends in "loop" or "for_each". */
export function elementsOf({ expression, admit }: Over, message: Message, subject: string): Json[] {
  const value = expression.evaluate(message.context);
  if (value instanceof LogicError)
    throw new Error(`${subject}.over failed to evaluate: ${value.message}`, { cause: value });
  if (Array.isArray(value)) return admit(value, "over", message) as Json[];
  throw new Error(`${subject}.over must evaluate to an array, got ${describeKind(value)}`);
}

export function fill(store: Store, slot: Slot | undefined, value: Json, subject: string): void {
  const outcome = slot ? store.write(slot.segments, value) : "written";
  if (outcome !== "written")
    throw new Error(`${subject} cannot write ${slot?.path}: ${WHY_NOT_WRITTEN[outcome]}`);
}
