// `min` and `max`, with their dates, and `formatting`.

import { dateFrom, Moment, parseMoment } from "../python/dates.js";
import { literal, text } from "../python/printing.js";
import { isInteger, kindOf, order, type Value } from "../python/values.js";
import { SystemFailure } from "../session.js";
import { operandWords } from "../wording.js";
import { type Check, NOT_NULL, oneOf, type RuleDefinition, type Site, type Subject } from "./rule.js";

type Bound = "min" | "max";

const FORMATS = oneOf("date", "datetime");
const KINDS = new Map<Value | undefined, string>(
  Object.entries({
    integer: "int",
    string: "str",
    float: "float",
    boolean: "bool",
    date: "date",
    datetime: "datetime",
  }),
);

/** The date or time that a text spells, or the reason why it spells none. */
function convertText(value: Value, format: "date" | "datetime" = "date"): Moment | string {
  if (typeof value !== "string")
    return `"convert to ${format}" not supported for non string value ${text(value)}`;
  const moment = parseMoment(value);
  return typeof moment === "string" || format === "datetime" ? moment : moment.date;
}

/** As `convertText`, but a date is taken as it is. */
export function dateOf(value: Value): Moment | string {
  return value instanceof Moment ? value.date : convertText(value);
}

function isBeyond(bound: Bound, difference: number | undefined): boolean {
  return difference !== undefined && (bound === "min" ? difference < 0 : difference > 0);
}

function reportUnreadable(site: Site, subject: Subject, reason: string): void {
  site.report(subject, `${site.name} date/year comparison error - ${reason}`, "Must be a valid date.");
}

function dateForClock(value: Value, kind: string, keyword: string): Moment | string {
  if (kind === "str" || kind === "date" || kind === "datetime")
    return kind === "str" ? convertText(value) : dateOf(value);
  if (kind !== "int" || keyword !== "current_year") return `${keyword} not supported for ${kind} datatype`;
  if (isInteger(value) || typeof value === "boolean") return dateFrom(Number(value), 1, 1);
  return `'${kindOf(value)}' object cannot be interpreted as an integer`;
}

function againstClock(bound: Bound, keyword: string, site: Site): Check {
  const isYear = keyword === "current_year";
  const kind = KINDS.get(site.declaredType) ?? (isYear ? "int" : "str");
  const demand = `no ${bound === "min" ? "earlier" : "later"} than ${operandWords(keyword)}`;
  return {
    demand,
    run(value, subject) {
      const date = dateForClock(value, kind, keyword);
      if (typeof date === "string") return reportUnreadable(site, subject, date);
      const { today } = subject.session;
      if (!isBeyond(bound, isYear ? date.year - today.year : date.time - today.time)) return;
      const limit = isYear ? `year ${today.year}` : `date ${today}`;
      site.report(
        subject,
        `cannot be ${bound === "min" ? "less" : "greater"} than current ${limit}`,
        `Must be ${demand}.`,
      );
    },
  };
}

function againstDate(bound: Bound, written: Value, format: "date" | "datetime", site: Site): Check {
  const limit = written instanceof Moment ? convertText(text(written), format) : convertText(written, format);
  const demand = `no ${bound === "min" ? "earlier" : "later"} than ${text(written)}`;
  if (typeof limit === "string") site.warn(site.error(`the limit is not a date: ${limit}`));
  return {
    demand,
    run(value, subject) {
      const date = convertText(value, format);
      if (typeof limit === "string") reportUnreadable(site, subject, limit);
      else if (typeof date === "string") reportUnreadable(site, subject, date);
      else if (isBeyond(bound, date.instant - limit.instant))
        site.report(subject, `${bound} value is ${text(written)}`, `Must be ${demand}.`);
    },
  };
}

/** A value of each type that has an order. */
const SAMPLES = new Map<Value | undefined, Value>(
  Object.entries({
    integer: 0,
    float: 0,
    number: 0,
    string: "",
    date: new Moment(0, false),
    datetime: new Moment(0, true),
  }),
);

/** As in NACC, what cannot be compared passes. */
function warnIfIdle(limit: Value, site: Site): void {
  const sample = SAMPLES.get(site.declaredType);
  if (sample === undefined || order(sample, limit) !== undefined) return;
  const kinds = `the limit ${literal(limit)} is of kind ${kindOf(limit)} and the field of type ${site.declaredType as string}`;
  site.warn(site.error(`${kinds}, so every value passes`));
}

function bounded(bound: Bound): RuleDefinition {
  return {
    skipsNull: true,
    compile(argument, site) {
      const limit = site.expect(argument, NOT_NULL);
      if (limit === "current_date" || limit === "current_year") return againstClock(bound, limit, site);
      const format = site.rules.get("formatting") ?? null;
      if (FORMATS.accepts(format)) return againstDate(bound, limit, format, site);
      warnIfIdle(limit, site);
      return site.demanding(
        `at ${bound === "min" ? "least" : "most"} ${operandWords(limit)}`,
        (value) => !isBeyond(bound, order(value, limit)),
        () => `${bound} value is ${text(limit)}`,
      );
    },
  };
}

export const min = bounded("min");
export const max = bounded("max");

export const formatting: RuleDefinition = {
  compile(argument, site) {
    site.expect(argument, FORMATS);
    if (site.declaredType === "string") return undefined;
    const message = "formatting definition not supported for non string types";
    site.warn(site.error(message));
    return {
      run() {
        throw new SystemFailure(site.field, site.name, message);
      },
    };
  },
};
