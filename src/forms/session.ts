// What one validation knows beyond its record: the clock, and the answers of the datastore.
//
// Checks are synchronous. When the datastore answers with a promise, the check of the field is abandoned by
// throwing `Pending`, and made again once the answer is known.

import { DataLogic, type Rule } from "wasmlogic";
import { messageOf } from "../common/text.js";
import { type Caster, readRecord } from "./cast.js";
import { toJavaScript } from "./python/conversion.js";
import { localMoment, type Moment } from "./python/dates.js";
import type { Dict } from "./python/values.js";
import type { Datastore, FormRecord, FormValidatorOptions } from "./types.js";

/** The set-up or the datastore keeps the record from being checked. */
export class SystemFailure {
  constructor(
    readonly field: string,
    readonly rule: string,
    readonly message: string,
    readonly cause?: unknown,
  ) {}
}

export class Pending {
  constructor(readonly settled: Promise<void>) {}
}

/** The rule that asks, and the field that a failure is filed under. */
export interface Asker {
  readonly field: string;
  readonly name: string;
}

type Answer = { value: unknown } | { error: unknown };

interface Asked {
  readonly answers: Map<string, Answer>;
  plainRecord?: FormRecord;
}

let nowRule: Rule | undefined;

/** The engine's reading, which fails where the runtime has no clock. */
const systemDate = (): Date =>
  new Date((nowRule ??= new DataLogic().compile({ now: [] })).evaluate() as string);

export class Session {
  private readonly asked = new Map<Dict, Asked>();
  private readonly visits = new Map<unknown, Map<Caster, Dict>>();
  private clock: Moment | undefined;

  constructor(readonly options: FormValidatorOptions) {}

  get today(): Moment {
    if (this.clock) return this.clock;
    const now = this.options.now?.() ?? systemDate();
    if (!Number.isFinite(now.getTime?.())) throw new TypeError("The now option must return a valid Date");
    return (this.clock = localMoment(now).date);
  }

  /** Calls the datastore, once for each question. `purpose` ends the message for one that cannot answer. */
  ask(
    asker: Asker,
    purpose: string,
    record: Dict,
    method: Exclude<keyof Datastore, "primaryKey">,
    ...args: unknown[]
  ): unknown {
    const { datastore } = this.options;
    const lookUp = datastore?.[method] as ((...args: unknown[]) => unknown) | undefined;
    if (!lookUp)
      throw new SystemFailure(asker.field, asker.name, `Datastore not set, cannot validate ${purpose}`);
    const asked: Asked = this.asked.get(record) ?? { answers: new Map() };
    this.asked.set(record, asked);
    const question = JSON.stringify([method, args]);
    if (!asked.answers.has(question)) {
      if (method.endsWith("Record")) args.unshift((asked.plainRecord ??= toJavaScript(record) as FormRecord));
      this.answer(asked.answers, question, () => lookUp.apply(datastore, args));
    }
    const answer = asked.answers.get(question) as Answer;
    if ("value" in answer) return answer.value;
    throw new SystemFailure(
      asker.field,
      asker.name,
      `Datastore failed in ${method}: ${messageOf(answer.error)}`,
      answer.error,
    );
  }

  private answer(answers: Asked["answers"], question: string, lookUp: () => unknown): void {
    let value: unknown;
    try {
      value = lookUp();
    } catch (error) {
      return void answers.set(question, { error });
    }
    if (typeof (value as PromiseLike<unknown> | undefined)?.then !== "function")
      return void answers.set(question, { value });
    throw new Pending(
      Promise.resolve(value).then(
        (value) => void answers.set(question, { value }),
        (error: unknown) => void answers.set(question, { error }),
      ),
    );
  }

  /** A record that the datastore gave, cast. Undefined for none, or an empty one. */
  visitFrom(asker: Asker, found: unknown, caster: Caster): Dict | undefined {
    if (found === null || found === undefined) return undefined;
    const casts = this.visits.get(found) ?? new Map<Caster, Dict>();
    this.visits.set(found, casts);
    try {
      if (!casts.has(caster)) {
        const record = readRecord(found, "a visit");
        if (record.size > 0) casts.set(caster, caster.cast(record));
      }
    } catch (error) {
      throw new SystemFailure(asker.field, asker.name, `Datastore failed: ${messageOf(error)}`, error);
    }
    return casts.get(caster);
  }
}
