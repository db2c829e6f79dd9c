import type { Json } from "wasmlogic";
import { getOwn } from "../common/objects.js";
import { byCodePoint } from "../common/text.js";
import { USUAL_KEYS, USUAL_ORDERS, usualFields } from "../common/visit-fields.js";
import { fromJavaScript } from "./python/conversion.js";
import { Moment, parseMoment } from "./python/dates.js";
import { decimalOf } from "./python/numbers.js";
import type { Datastore, FormRecord } from "./types.js";

export interface MemoryDatastoreOptions {
  /** The field that tells whose visit a record is. By default the first there is of ptid, naccid and the like. */
  primaryKey?: string;
  /** The field whose numbers or dates order the visits. By default visitdate, visitnum or the like. */
  orderBy?: string;
  /** The valid drug codes. */
  rxcuis?: Iterable<string | number>;
  /** The valid centre ids, and this centre's. */
  adcids?: Iterable<string | number>;
  ownAdcid?: string | number;
}

/** A visit's place. 20240305 is both a number and a date, and is ordered as its neighbours allow. */
interface Rank {
  readonly number: number;
  readonly instant: number;
  readonly text: string;
}

interface Visit {
  readonly record: FormRecord;
  readonly rank: Rank;
}

interface History {
  readonly records: FormRecord[];
  /** In order, for each list of fields that must have values. */
  readonly visits: Map<string, Visit[]>;
}

const isBlank = (value: unknown): boolean => value === undefined || value === null || value === "";

function usualField(visits: readonly FormRecord[], names: readonly string[], option: string): string {
  const fields = Object.keys(visits[0] ?? { [names[0]]: null });
  const found = usualFields(fields, names);
  if (found.length === 0)
    throw new TypeError(
      `The visits have no field such as ${names.join(", ")}: name one with the option ${option}`,
    );
  return found[0];
}

function codeTest(codes: Iterable<string | number>): (code: Json) => boolean {
  const known = new Set(Array.from(codes, String));
  return (code) => known.has(String(code));
}

/** A datastore made from a list of visits, in any order. It finds a visit in logarithmic time. */
export class MemoryDatastore implements Datastore {
  readonly primaryKey: string;
  readonly orderBy: string;
  readonly isValidRxcui: ((code: Json) => boolean) | undefined;
  readonly isValidAdcid: ((id: Json, own: boolean) => boolean) | undefined;
  /** By the key's trimmed text, and by its number too, since a record comes back cast: "007" as 7. */
  readonly #histories = new Map<string | number, History>();

  constructor(visits: Iterable<FormRecord>, options: MemoryDatastoreOptions = {}) {
    const records = [...visits];
    const { rxcuis, adcids, ownAdcid } = options;
    this.primaryKey = options.primaryKey ?? usualField(records, USUAL_KEYS, "primaryKey");
    this.orderBy = options.orderBy ?? usualField(records, USUAL_ORDERS, "orderBy");
    this.isValidRxcui = rxcuis && codeTest(rxcuis);
    if (adcids || ownAdcid !== undefined) {
      const own = ownAdcid === undefined ? [] : [ownAdcid];
      const [isOwn, isKnown] = [codeTest(own), codeTest([...(adcids ?? []), ...own])];
      this.isValidAdcid = (id, mustBeOwn) => (mustBeOwn ? isOwn : isKnown)(id);
    }
    for (const record of records) {
      const key = getOwn(record, this.primaryKey);
      // A row with no date, such as REDCap writes for a repeating form, is nobody's earlier visit.
      if (isBlank(key) || isBlank(getOwn(record, this.orderBy))) continue;
      for (const name of [String(key).trim(), Number(key)]) {
        if (Number.isNaN(name)) continue;
        if (!this.#histories.has(name)) this.#histories.set(name, { records: [], visits: new Map() });
        this.#histories.get(name)?.records.push(record);
      }
    }
  }

  /** A date that cannot be read would make its neighbours' answers wrong, so it is an error. */
  #rankOf(record: FormRecord): Rank {
    const value = fromJavaScript(getOwn(record, this.orderBy), this.orderBy);
    const date = typeof value === "string" || Number.isInteger(value) ? parseMoment(`${value}`) : value;
    const [number, instant] = [decimalOf(value) ?? NaN, date instanceof Moment ? date.instant : NaN];
    if (!Number.isNaN(number) || !Number.isNaN(instant)) return { number, instant, text: String(value) };
    if (isBlank(value))
      throw new Error(`this visit has no ${this.orderBy}, so those before it are not known`);
    throw this.#disorder(record, `${String(value)}, not a number or a date`);
  }

  #disorder(record: FormRecord, found: string): Error {
    const whose = `${this.primaryKey} ${String(getOwn(record, this.primaryKey))}`;
    return new Error(`the visits of ${whose} cannot be put in order: a ${this.orderBy} is ${found}`);
  }

  /** A spreadsheet's day count among dates would come before them all, so that is an error too. */
  #compare({ record, rank: a }: Visit, b: Rank): number {
    if (!Number.isNaN(a.number) && !Number.isNaN(b.number)) return a.number - b.number;
    if (!Number.isNaN(a.instant - b.instant)) return a.instant - b.instant;
    const [number, date] = Number.isNaN(a.instant) ? [a, b] : [b, a];
    throw this.#disorder(record, `the number ${number.text}, and another the date ${date.text}`);
  }

  #visitsOf(record: FormRecord, nonEmptyFields: readonly string[]): Visit[] {
    const key = getOwn(record, this.primaryKey);
    const history = this.#histories.get(typeof key === "number" ? key : String(key).trim());
    const question = JSON.stringify(nonEmptyFields);
    if (history && !history.visits.has(question)) {
      const visits = history.records
        .filter((visit) => nonEmptyFields.every((field) => !isBlank(getOwn(visit, field))))
        .map((visit) => ({ record: visit, rank: this.#rankOf(visit) }));
      // Ties go by content, so that the order of the rows never matters.
      visits.sort(
        (a, b) =>
          this.#compare(a, b.rank) ||
          byCodePoint(Object.values(a.record).join(), Object.values(b.record).join()),
      );
      history.visits.set(question, visits);
    }
    return history?.visits.get(question) ?? [];
  }

  previousRecord(record: FormRecord, nonEmptyFields: readonly string[] = []): FormRecord | undefined {
    const visits = this.#visitsOf(record, nonEmptyFields);
    const rank = this.#rankOf(record);
    let earlier = 0;
    for (let end = visits.length; earlier < end;) {
      const middle = (earlier + end) >> 1;
      if (this.#compare(visits[middle], rank) < 0) earlier = middle + 1;
      else end = middle;
    }
    return visits[earlier - 1]?.record;
  }

  initialRecord(record: FormRecord): FormRecord | undefined {
    return this.#visitsOf(record, [])[0]?.record;
  }
}
