// Values out of the module. An array or an object travels as JSON, because the platform's parser builds one
// faster than a loop here could.

import { Kind, Outcome, Simple, Slot } from "../../assembly/abi.js";
import { reportedFailure, resultNumber } from "../call.js";
import { type Address, doubles, stateAddress, wasm, wordAt } from "../instance.js";
import type { Json } from "../json.js";
import { textAt } from "../text.js";

export function valueAt(at: Address): Json {
  const number = doubles[at >> 3];
  if (Number.isFinite(number)) return number + 0;
  const kind = wordAt(at + 4);
  const low = wordAt(at);
  if (kind === Kind.Text || kind === Kind.Time) return textAt(low);
  if (kind === Kind.Simple) return low === Simple.True ? true : low === Simple.False ? false : null;
  return JSON.parse(textAt(wasm.jsonOf(at))) as Json;
}

export function resultValue(outcome: Outcome): Json {
  if (outcome === Outcome.True) return true;
  if (outcome === Outcome.False) return false;
  if (outcome === Outcome.Number) return resultNumber();
  if (outcome === Outcome.Value) return valueAt(stateAddress + Slot.Result);
  if (outcome === Outcome.Null) return null;
  throw reportedFailure();
}
