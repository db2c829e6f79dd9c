// The records of one evaluation (assembly/run/probe.ts), read in place. They last only as long as its call.

import { Kind, Layout, Limit, RecordLayout, Simple, Slot } from "../../assembly/ground/abi.js";
import { exceed } from "../call-stack.js";
import type { KeptDocument } from "../document.js";
import { withDocument } from "../evaluation.js";
import { explainOverflow, Failure } from "../failure.js";
import { type Address, stateAddress, wasm, wordAt } from "../instance.js";
import type { Json } from "../json.js";
import type { Program } from "../program.js";
import { DEFAULT_SETTINGS } from "../settings.js";
import { resultValue, valueAt } from "../values/read.js";

/** What reading the records costs, in steps. A key or an identity ends up in a map, and a copy in a reason. */
const enum Cost {
  Link = 12,
  Identity = 120,
  Key = 60,
  Copy = 200,
}

/** No user code runs while records are read, so one budget serves. */
let stepsLeft = 0;

/** Pays for work on the records, which a hostile rule could otherwise multiply without end. */
export function spend(steps: number): void {
  if ((stepsLeft -= steps) < 0) exceed(Limit.Steps);
}

function copyAt(at: Address, wantsBigints?: boolean): Json {
  const value = valueAt(at, wantsBigints);
  if (typeof value === "string") spend(String(value).length);
  return value;
}

/** A value in the module. */
export class Held {
  readonly #at: Address;

  constructor(at: Address) {
    this.#at = at;
  }

  get json(): Json {
    spend(Cost.Copy);
    return copyAt(this.#at);
  }

  get isString(): boolean {
    return wordAt(this.#at + 4) === Kind.Text;
  }

  /** As `json`, with integers past 2^53 as bigints whatever the settings. */
  get exact(): Json {
    spend(Cost.Copy);
    return copyAt(this.#at, true);
  }

  get isAbsent(): boolean {
    return wordAt(this.#at + 4) === Kind.Simple && wordAt(this.#at) === Simple.Absent;
  }

  /** Equal for two values only if one was copied from the other, or both are the same number or constant. */
  get identity(): string {
    spend(Cost.Identity);
    return `${wordAt(this.#at)}:${wordAt(this.#at + 4)}`;
  }

  /** Whether only copies share its identity. */
  get isUnique(): boolean {
    const kind = wordAt(this.#at + 4);
    return kind < Kind.Simple && kind >= Kind.Partial;
  }

  /** Of an array, and otherwise 0. */
  get length(): number {
    return wordAt(this.#at + 4) === Kind.List ? wordAt(wordAt(this.#at) + Layout.SpanLength) : 0;
  }

  item(index: number): Held {
    spend(Cost.Link);
    return new Held(wordAt(wordAt(this.#at) + Layout.SpanStart) + index * 8);
  }
}

/** One run of a node, or one read of the data. */
export class Step {
  readonly #record: Address;

  constructor(record: Address) {
    this.#record = record;
  }

  #linked(field: RecordLayout): Step | undefined {
    spend(Cost.Link);
    const record = wordAt(this.#record + field);
    return record === 0 ? undefined : new Step(record);
  }

  /** Tells this step from all others of the evaluation. */
  get id(): number {
    return this.#record;
  }

  /** The first of the steps that this one made. */
  get first(): Step | undefined {
    return this.#linked(RecordLayout.First);
  }

  get next(): Step | undefined {
    return this.#linked(RecordLayout.Next);
  }

  /** The id of its node in the outline, or -1 for a read. */
  get nodeId(): number {
    return wasm.nodeIdOf(this.#record);
  }

  get value(): Held {
    return new Held(this.#record + RecordLayout.Value);
  }

  /** Whether its value is true. Undefined if it failed. */
  get verdict(): boolean | undefined {
    const verdict = wasm.verdictOf(this.#record);
    return verdict < 0 ? undefined : verdict === 1;
  }

  /** Whether what a read did not find is an inherited getter, which only live objects show. */
  get endedAtGetter(): boolean {
    return (wordAt(this.#record + RecordLayout.EndedAtGetter) & 0xff) !== 0;
  }

  /** The keys that a read followed. */
  get keys(): string[] {
    spend(Cost.Key);
    const path = copyAt(this.#record + RecordLayout.Note);
    if (Array.isArray(path)) return path.map((key) => (typeof key === "string" ? key : JSON.stringify(key)));
    // The scope's data is never absent, so an empty path that found nothing was the empty key.
    return path === "" && !this.value.isAbsent ? [] : String(path).split(".");
  }

  /** The same for two steps only if they ran on the same item of the same loop, or both on the document. */
  get scopeId(): number {
    return wordAt(this.#record + RecordLayout.Scope);
  }

  /** The position of the item that it ran on, in a loop. */
  get itemIndex(): number {
    return wordAt(this.scopeId + RecordLayout.ScopeIndex);
  }

  /** The key of the item that it ran on, in a loop over an object. */
  get itemKey(): string | null {
    return copyAt(this.scopeId + RecordLayout.ScopeKey) as string | null;
  }

  /**
   * Runs an operand that a short circuit left out; an iterator's runs on the item at `index`. Undefined if it
   * would call user code or go past a limit.
   */
  speculate(position: number, index = -1): Step | undefined {
    try {
      const record = wasm.speculate(this.#record, position, index);
      return record === 0 ? undefined : new Step(record);
    } catch (error) {
      if (explainOverflow(error) instanceof Failure) return undefined;
      throw error;
    }
  }
}

export interface Recording {
  readonly result: Json;
  readonly root: Step;
  /** Renews the budget, which speculation may have used up, before values are read. */
  renewBudget(): void;
}

/** Evaluates a program that was compiled for explaining, and lets `use` read the records. */
export function withRecording<T>(
  program: Program,
  data: unknown,
  document: KeptDocument | undefined,
  use: (recording: Recording) => T,
): T {
  return withDocument(program, data, document, (address, keptLength) => {
    const result = resultValue(wasm.runDocument(address, keptLength));
    const root = new Step(wasm.startExplaining(address));
    const { limits, stepsPerByte } = program.settings;
    const length = keptLength < 0 ? wordAt(stateAddress + Slot.ReadLength) : keptLength;
    stepsLeft = Math.max(limits.steps, DEFAULT_SETTINGS.limits.steps) + stepsPerByte * length;
    return use({ result, root, renewBudget: () => void wasm.startExplaining(address) });
  });
}
