// Values out of the module. An array or an object travels as JSON, because the platform's parser builds one
// faster than a loop here could.

import { Kind, Layout, Outcome, Simple, Slot } from "../../assembly/ground/abi.js";
import { type Address, doubles, stateAddress, wasm, wordAt } from "../instance.js";
import type { Json } from "../json.js";
import { reportedFailure, resultNumber } from "../result.js";
import { textAt } from "../text.js";

/** An array of nothing but numbers needs no text. */
function numbersAt(span: Address): number[] | undefined {
  const first = wordAt(span + Layout.SpanStart) >> 3;
  const end = first + wordAt(span + Layout.SpanLength);
  const numbers: number[] = [];
  for (let i = first; i < end; i++) {
    if (!Number.isFinite(doubles[i])) return undefined;
    numbers.push(doubles[i] + 0);
  }
  return numbers;
}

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
  if (outcome === Outcome.Null) return null;
  if (outcome === Outcome.Failed) throw reportedFailure();
  const at = stateAddress + Slot.Result;
  return (wordAt(at + 4) === Kind.List && numbersAt(wordAt(at))) || valueAt(at);
}
