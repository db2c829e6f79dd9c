// Values out of the module. What came from the host is not decoded again: a handle, a string and a live copy all
// know their place among the held values.

import { Kind, Layout, Limit, Mode, Origin, Outcome, Simple, Slot } from "../../assembly/ground/abi.js";
import { exceed, hostRule, settings, usesHandles } from "../call-stack.js";
import { type Address, doubles, stateAddress, wasm, wordAt, words } from "../instance.js";
import type { Json } from "../json.js";
import { reportedFailure } from "../result.js";
import { textAt } from "../text.js";
import { Bill, cloneOf, numberFrom, setMember } from "./clone.js";
import { held } from "./held.js";
import { isLive, keepsJavaScriptValues } from "./view.js";

/** Steps, for what the host builds. */
const enum Cost {
  Container = 40,
  ClonedContainer = 12,
  Member = 3,
}

/** So many steps are paid at a time. */
const INSTALMENT = 50_000;

/** The string of a span. */
export function stringAt(span: Address): string {
  const origin = wordAt(span + Layout.SpanOrigin);
  if (origin < Origin.Rule && usesHandles) return hostRule.strings[Origin.Rule - 1 - origin];
  if (origin > 0 && typeof held[origin] === "string") return held[origin];
  const text = textAt(span);
  if (origin === Origin.Rule && usesHandles) {
    // As the key of an object, a string is the engine's one copy of it, which is compared by address.
    const [key] = Object.keys({ [text]: 0 });
    words[(span + Layout.SpanOrigin) >> 2] = Origin.Rule - hostRule.strings.push(key);
    return key;
  }
  return text;
}

/** The string of a text or of its handle. */
export function stringOfValue(at: Address): string {
  const low = wordAt(at);
  return wordAt(at + 4) === Kind.HostText ? (held[wordAt(low + Layout.HandleId)] as string) : stringAt(low);
}

class Builder extends Bill {
  private unpaid = 0;

  private charge(steps: number): void {
    if ((this.unpaid += steps) < INSTALMENT) return;
    wasm.spendOnValues(this.unpaid, 0);
    this.unpaid = 0;
  }

  /** Values that were built are the user's, so only for a moment do they count as the evaluation's memory. */
  settle(): void {
    if (wasm.spendOnValues(this.unpaid, 0) < this.length) exceed(Limit.MemoryBytes);
  }

  private clone(handle: Address): Json {
    const { containers, members } = this;
    const clone = cloneOf(handle, this);
    this.charge(
      (this.containers - containers) * Cost.ClonedContainer + (this.members - members) * Cost.Member,
    );
    return clone;
  }

  private text(at: Address): string {
    const text = stringOfValue(at);
    const isDecoded = wordAt(at + 4) !== Kind.HostText && wordAt(wordAt(at) + Layout.SpanOrigin) <= 0;
    this.length += text.length + 2;
    this.charge(isDecoded ? 4 + (text.length >> 1) : 0);
    return text;
  }

  /** One frame for each level, as in write.ts. */
  value(at: Address, depth: number): Json {
    const kind = wordAt(at + 4);
    const low = wordAt(at);
    if (kind === Kind.Text || kind === Kind.HostText) return this.text(at);
    if (kind > Kind.List || kind < Kind.HostText) return scalarAt(at, this.wantsBigints);
    if (kind <= Kind.HostObject && wordAt(low + Layout.HandleId) === 0)
      return this.value(low + Layout.HandleOpened, depth);
    const origin = wordAt(
      low +
        (kind === Kind.List ? Layout.SpanOrigin : kind === Kind.Table ? Layout.TableOrigin : Layout.HandleId),
    );
    if (origin !== 0 && isLive()) return held[origin] as Json;
    if (kind <= Kind.HostObject) return this.clone(low);

    if (depth >= settings.limits.dataDepth) exceed(Limit.DataDepth);
    const count = wordAt(low + Layout.SpanLength);
    let member = wordAt(low + Layout.SpanStart);
    this.addContainer(count);
    this.charge(Cost.Container + count * Cost.Member);
    if (kind === Kind.List) {
      const items = new Array<Json>(count);
      for (let i = 0; i < count; i++, member += 8) items[i] = this.value(member, depth + 1);
      return items;
    }
    const object = {};
    for (let i = 0; i < count; i++, member += Layout.Cell) {
      setMember(object, this.text(member), this.value(member + 8, depth + 1));
    }
    return object;
  }
}

function scalarAt(at: Address, wantsBigints: boolean): Json {
  const kind = wordAt(at + 4);
  const low = wordAt(at);
  if (kind === Kind.Simple) {
    if (low === Simple.Absent && keepsJavaScriptValues()) return undefined as never;
    return low === Simple.True ? true : low === Simple.False ? false : null;
  }
  if (kind === Kind.Big) return numberFrom(textAt(wasm.jsonOf(at)), wantsBigints);
  if (kind === Kind.Time) {
    const origin = wordAt(low + Layout.SpanOrigin);
    return origin > 0 ? (held[origin] as Json) : textAt(low);
  }
  const number = doubles[at >> 3];
  // Adding zero turns -0 into 0, as JSON does.
  return isLive() ? number : Number.isFinite(number) ? number + 0 : null;
}

/** An array of nothing but numbers needs no text. */
function numbersAt(span: Address): number[] | undefined {
  const first = wordAt(span + Layout.SpanStart) >> 3;
  const end = first + wordAt(span + Layout.SpanLength);
  const numbers: number[] = [];
  for (let i = first; i < end; i++) {
    if (!Number.isFinite(doubles[i])) return undefined;
    numbers.push(doubles[i] + 0);
  }
  wasm.spendOnValues(end - first, 0);
  return numbers;
}

/** With `wantsBigints`, integers past 2^53 are exact whatever the settings. */
export function valueAt(at: Address, wantsBigints = (settings.mode & Mode.Bigints) !== 0): Json {
  const kind = wordAt(at + 4);
  if (kind === Kind.HostText || kind === Kind.Text) return stringOfValue(at);
  if (kind > Kind.List || kind < Kind.HostText) return scalarAt(at, wantsBigints);
  // What came from text has no strings here to share, and the platform's parser builds it faster.
  if (!usesHandles && !wantsBigints && !isLive()) {
    return (kind === Kind.List && numbersAt(wordAt(at))) || (JSON.parse(textAt(wasm.jsonOf(at))) as Json);
  }
  const builder = new Builder(wantsBigints);
  const value = builder.value(at, 0);
  builder.settle();
  return value;
}

export function resultValue(outcome: Outcome): Json {
  if (outcome === Outcome.True) return true;
  if (outcome === Outcome.False) return false;
  if (outcome === Outcome.Failed) throw reportedFailure();
  return valueAt(stateAddress + Slot.Result);
}
