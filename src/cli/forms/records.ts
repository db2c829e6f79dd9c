// A file's records as the validator takes them: objects with only the wanted fields, and dates and decimals plain.

import type { FormRecord, FormValidator } from "wasmlogic/forms";
import { isObject, setOwn } from "../../common/objects.js";
import { describeKind, messageOf } from "../../common/text.js";
import { USUAL_ORDERS, usualFields } from "../../common/visit-fields.js";
import type { Options } from "../command.js";
import { noteOn } from "../input/files.js";
import { parseJson } from "../input/json.js";
import { dateOrder, guessedDate, readingOf, withYearFirst } from "../records/dates.js";
import type { Example } from "../records/example.js";
import { refuseRepeats } from "../records/header.js";
import { hasThousands, isNotANumber, isPlainNumber, numberReader } from "../records/numbers.js";
import { formatOf, openRecords } from "../records/open.js";
import { isBlank, type Records, type Row } from "../records/row.js";
import { Survey } from "../records/survey.js";

/** A table's rows share their `names`, so what follows from the names is worked out once. */
export interface Entry {
  readonly row: number;
  /** Undefined for a column that has neither a heading nor, here, a value. */
  readonly names: readonly (string | undefined)[];
  readonly values: readonly unknown[];
  readonly fault?: string;
}

/** Remembers what it gave for the last names. */
export function perNames<T>(compute: (names: Entry["names"]) => T): (names: Entry["names"]) => T {
  let last: { names: Entry["names"]; value: T } | undefined;
  return (names) => (last?.names === names ? last : (last = { names, value: compute(names) })).value;
}

/** Gives the places of the wanted names. */
export function columnFinder(wants: (name: string) => boolean): (names: Entry["names"]) => number[] {
  return perNames((names) => names.flatMap((name, i) => (name !== undefined && wants(name) ? [i] : [])));
}

export class FormRecords {
  /** Every field that some record has. */
  readonly names = new Set<string>();
  count = 0;
  private readonly survey: Survey;
  private readonly unnamed: number[];
  private lastNames: Entry["names"];
  private readers = new Map<string, (text: string) => string>();

  private constructor(
    readonly file: string,
    private readonly records: Records,
  ) {
    this.survey = new Survey(records.unit === "line" ? "line" : "row");
    this.lastNames = records.header?.names.map((name) => name || undefined) ?? [];
    this.unnamed = this.lastNames.flatMap((name, i) => (name === undefined ? [i] : []));
    for (const name of this.lastNames) if (name !== undefined) this.names.add(name);
  }

  /** Reads the file through. `fields` are those that the rules or the options name. */
  static async open(file: string, fields: readonly string[], options: Options): Promise<FormRecords> {
    const records = await openRecords(
      file,
      await formatOf(file, options),
      { fields, hasSchema: true },
      options,
    );
    refuseRepeats(records.header?.names ?? [], () => true);
    const opened = new FormRecords(file, records);
    const known = new Set(fields);
    const columnsIn = columnFinder((name) => {
      opened.names.add(name);
      return known.has(name) || usualFields([name], USUAL_ORDERS).length > 0;
    });
    for await (const entries of opened.batches()) {
      opened.count += entries.length;
      for (const { row, names, values } of entries)
        for (const i of columnsIn(names)) opened.survey.add(names[i] as string, values[i], row);
    }
    if (opened.count === 0 && records.unit === "line") throw new Error("it is empty");
    return opened;
  }

  private sharedNames(names: Entry["names"]): Entry["names"] {
    const { lastNames } = this;
    const isSame = names.length === lastNames.length && names.every((name, i) => name === lastNames[i]);
    return isSame ? lastNames : (this.lastNames = names);
  }

  private entryOf({ row, written = "", cells, fault }: Row): Entry {
    if (fault) return { row, names: [], values: [], fault };
    if (cells) {
      if (this.unnamed.length === 0) return { row, names: this.lastNames, values: cells };
      const names = [...this.lastNames];
      for (const i of this.unnamed) names[i] = isBlank(cells[i]) ? undefined : `column ${i + 1}`;
      return { row, names: this.sharedNames(names), values: cells };
    }
    try {
      const value = parseJson(written);
      if (isObject(value))
        return { row, names: this.sharedNames(Object.keys(value)), values: Object.values(value) };
      return this.entryOf({ row, fault: `A record must be an object, got ${describeKind(value)}.` });
    } catch (error) {
      return this.entryOf({ row, fault: `${messageOf(error).replace(" in the data at line 1", " at")}.` });
    }
  }

  async *batches(): AsyncGenerator<Entry[]> {
    for await (const rows of this.records.batches()) yield rows.map((row) => this.entryOf(row));
  }

  /** Decides how the file writes dates and decimals, from the fields that are read and the one that orders visits. */
  settle({ fields, needs }: FormValidator, orderBy: string | undefined, options: Options): void {
    const { survey } = this;
    const delimiter = this.records.header?.delimiter ?? "";
    const ordering = orderBy === undefined ? [] : [orderBy];
    // A comma in an integer is a mistake to report, unless the user says how thousands are written.
    const numeric = fields.filter(({ type }) => type === "float" || (type === "integer" && options.decimal));
    const decimals = new Set([...numeric.map(({ name }) => name), ...ordering]);
    const all = [
      ...new Set([...[...fields, ...needs.undeclaredFields].map(({ name }) => name), ...ordering]),
    ];
    const announce = (message: string): void => noteOn(this.file, message);
    const plain = numberReader(survey.examplesOf([...decimals]), delimiter, options, announce);
    const order = dateOrder(survey.examplesOf(all), delimiter, options);
    const guessed = !order && guessedDate(survey.examplesOf(all));
    if (guessed) announce(readingOf(guessed));
    this.noteOddNumbers(fields, options);
    for (const name of all) {
      // Any other order is the validator's own, and is left for it to report as written.
      const rewrite = (text: string): string => {
        const dated = order === "day-first" ? withYearFirst(text, order) : text;
        return decimals.has(name) ? plain(dated) : dated;
      };
      if (survey.examplesOf([name]).some(({ text }) => rewrite(text) !== text))
        this.readers.set(name, rewrite);
    }
  }

  /** Nothing checks a file of earlier visits, where a number that stays text would meet no rule's condition. */
  settleUnchecked({ fields, needs }: FormValidator): void {
    for (const { name, type } of fields) {
      if (!needs.earlierFields.includes(name) || (type !== "integer" && type !== "float")) continue;
      const plain = this.readers.get(name) ?? String;
      // As pandas writes the integers of a column that has blanks.
      const read =
        type === "integer" ? (text: string) => plain(text).replace(/(?<=^-?\d+)\.00?$/, "") : plain;
      this.readers.set(name, read);
      const fits = (text: string): boolean =>
        type === "integer" ? /^[-+]?\d+$/.test(text) : isPlainNumber(text);
      const odd = this.survey.examplesOf([name]).find(({ text }) => !fits(read(text)));
      if (odd)
        noteOn(
          this.file,
          `warning: ${odd.place}: ${odd.text} is no ${type}, so the rules that look back get it as text`,
        );
    }
  }

  /** Their verdicts are NACC's, and would puzzle. */
  private noteOddNumbers(fields: FormValidator["fields"], options: Options): void {
    const find = (wanted: string, fits: (text: string) => boolean): Example | undefined =>
      this.survey
        .examplesOf(fields.filter(({ type }) => type === wanted).map(({ name }) => name))
        .find(({ text }) => fits(text));
    const [grouped, nan] = [find("integer", hasThousands), find("float", isNotANumber)];
    if (grouped && !options.decimal)
      noteOn(
        this.file,
        `${grouped.place}: ${grouped.text} is an integer only with --decimal point or --decimal comma`,
      );
    if (nan)
      noteOn(this.file, `warning: ${nan.place}: ${nan.text} counts as a float, and passes any min and max`);
  }

  valueOf({ names, values }: Entry, column: number): unknown {
    let value = values[column];
    if (this.records.header) {
      if (isBlank(value)) return "";
      // As in CSV, the schema gives a workbook's cell its type.
      if (typeof value === "number") return `${value}`;
    }
    const read = this.readers.get(names[column] as string);
    if (read && typeof value === "string") {
      const plain = read(value.trim());
      if (plain !== value.trim()) value = plain;
    }
    return value;
  }

  recordOf(entry: Entry, columns: readonly number[]): FormRecord {
    const record: FormRecord = {};
    for (const i of columns) setOwn(record, entry.names[i] as string, this.valueOf(entry, i));
    return record;
  }
}
