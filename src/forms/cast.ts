// Turns the text of a CSV row into the types that the schema declares. What cannot be converted stays as it is.

import { isObject } from "../common/objects.js";
import { describeKind } from "../common/text.js";
import { fromJavaScript } from "./python/conversion.js";
import { Moment, parseMoment } from "./python/dates.js";
import { decimalOf, parseInteger } from "./python/numbers.js";
import { type Dict, float, isTruthy, numberOf, type Value } from "./python/values.js";

type Conversion = (value: Value) => Value | undefined;

function momentIn(value: Value): Moment | undefined {
  const moment = typeof value === "string" ? parseMoment(value) : undefined;
  return moment instanceof Moment ? moment : undefined;
}

const CONVERSIONS = new Map<Value | undefined, Conversion>(
  Object.entries<Conversion>({
    integer(value) {
      if (typeof value === "string") return parseInteger(value);
      const number = numberOf(value);
      return Number.isInteger(number) ? (number as number) + 0 : undefined;
    },
    float(value) {
      const number = decimalOf(value);
      return number === undefined ? undefined : float(number);
    },
    string: (value) => value,
    boolean: (value) => (typeof value === "string" ? !/^\s*(0|false)\s*$/i.test(value) : isTruthy(value)),
    date: (value) => momentIn(value)?.date,
    datetime: (value) =>
      value instanceof Moment ? new Moment(value.time, true, value.offset) : momentIn(value),
  }),
);

/** A copy of a user's record. A field that is undefined is absent. */
export function readRecord(record: unknown, name: string): Dict {
  if (!isObject(record) || record instanceof Map) {
    throw new TypeError(
      `${name} must be an object of fields, got ${record instanceof Map ? "a Map" : describeKind(record)}`,
    );
  }
  const fields: Dict = new Map();
  for (const field of Object.keys(record)) {
    const value = record[field];
    if (value !== undefined)
      fields.set(field, typeof value === "string" ? value : fromJavaScript(value, `The field ${field}`));
  }
  return fields;
}

export class Caster {
  private readonly conversions = new Map<string, Conversion | undefined>();
  private readonly hasTypes: boolean;

  /** Each field with its `type` rule. */
  constructor(types: Iterable<[string, Value | undefined]>) {
    for (const [field, type] of types) this.conversions.set(field, CONVERSIONS.get(type));
    this.hasTypes = [...this.conversions.values()].some(Boolean);
  }

  /** Changes the record in place, and gives it back. */
  cast(record: Dict): Dict {
    if (!this.hasTypes) return record;
    record.forEach((value, field) => {
      const converted =
        value === "" || value === null ? null : (this.conversions.get(field)?.(value) ?? value);
      if (converted !== value) record.set(field, converted);
    });
    for (const field of this.conversions.keys()) if (!record.has(field)) record.set(field, null);
    return record;
  }
}
