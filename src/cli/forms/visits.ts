// The earlier visits that rules look up. Of each, only the fields that they read there are kept, packed as one text,
// and a participant's are unpacked when one of their records is checked.

import { type Datastore, type FormRecord, MemoryDatastore, type SchemaNeeds } from "wasmlogic/forms";
import { parseExact, stringifyExact } from "../../common/exact-json.js";
import { getOwn, setOwn } from "../../common/objects.js";
import { isBlank } from "../records/row.js";
import { columnFinder, type Entry, type FormRecords, perNames } from "./records.js";

/** A history this long stays unpacked, or time would grow with its square. */
const LONG_HISTORY = 32;

interface History {
  /** For each visit: its fields' names, which visits share, and then its values as JSON. */
  readonly packed: (readonly string[] | string)[];
  unpacked?: MemoryDatastore;
}

/** Keys that the validator's casting could make equal, such as 007 and 7, are one. The copy holds on to no file. */
function participantOf(key: unknown): string {
  return JSON.stringify(
    String(key)
      .trim()
      .replace(/^\+?0*(?=\d+(\.0*)?$)|(?<=^\+?\d+)\.0*$/g, ""),
  );
}

export class Visits implements Datastore {
  private readonly histories = new Map<string, History>();
  private current: History = { packed: [] };
  /** The rows that could not be placed. */
  dateless = 0;

  constructor(
    readonly primaryKey: string,
    readonly orderBy: string,
    private readonly needs: SchemaNeeds,
  ) {}

  /** `isVisit` may refuse a row. */
  async addAll(records: FormRecords, isVisit: (entry: Entry) => boolean): Promise<void> {
    const wanted = new Set([this.primaryKey, this.orderBy, ...this.needs.earlierFields]);
    const columnsIn = columnFinder((name) => this.needs.readsAnyField || wanted.has(name));
    const fieldsIn = perNames((names) => columnsIn(names).map((i) => names[i] as string));
    for await (const entries of records.batches()) {
      for (const entry of entries.filter(isVisit)) {
        const fields = fieldsIn(entry.names);
        const values = columnsIn(entry.names).map((i) => records.valueOf(entry, i));
        const key = values[fields.indexOf(this.primaryKey)];
        if (isBlank(key)) continue;
        if (isBlank(values[fields.indexOf(this.orderBy)])) this.dateless++;
        const history = this.histories.get(participantOf(key)) ?? { packed: [] };
        this.histories.set(participantOf(key), history);
        history.packed.push(fields, stringifyExact(values));
      }
    }
  }

  private static recordsIn({ packed }: History): FormRecord[] {
    return Array.from({ length: packed.length / 2 }, (_, visit) => {
      const [fields, values] = [
        packed[2 * visit] as string[],
        parseExact(packed[2 * visit + 1] as string) as unknown[],
      ];
      const record: FormRecord = {};
      fields.forEach((field, i) => setOwn(record, field, values[i]));
      return record;
    });
  }

  get anyoneReturned(): boolean {
    return [...this.histories.values()].some(({ packed }) => packed.length > 2);
  }

  /** How many visits have the place of another of their participant's, so that neither is before the other. */
  countTies(): number {
    let ties = 0;
    for (const history of this.histories.values()) {
      if (history.packed.length === 2) continue;
      const places = Visits.recordsIn(history).map((visit) => getOwn(visit, this.orderBy));
      const known = places.filter((place) => !isBlank(place)).map(String);
      ties += known.length - new Set(known).size;
    }
    return ties;
  }

  /** Says whose visits will be asked for. The record that a lookup gets is cast, and a long id is then rounded. */
  turnTo(record: FormRecord): void {
    const history = this.histories.get(participantOf(getOwn(record, this.primaryKey))) ?? { packed: [] };
    if (history !== this.current && this.current.packed.length < 2 * LONG_HISTORY)
      this.current.unpacked = undefined;
    this.current = history;
  }

  private get datastore(): MemoryDatastore {
    const { primaryKey, orderBy, current } = this;
    return (current.unpacked ??= new MemoryDatastore(Visits.recordsIn(current), { primaryKey, orderBy }));
  }

  readonly previousRecord = (record: FormRecord, nonEmptyFields?: string[]): FormRecord | undefined =>
    this.datastore.previousRecord(record, nonEmptyFields);

  readonly initialRecord = (record: FormRecord): FormRecord | undefined =>
    this.datastore.initialRecord(record);
}
