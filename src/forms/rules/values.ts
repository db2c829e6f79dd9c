// The rules that look at nothing but the value.

import { Moment } from "../python/dates.js";
import { text, tuple, literal } from "../python/printing.js";
import { compilePattern, PatternError } from "../python/regex.js";
import { includes, isInteger, lengthOf, numberOf, type Value } from "../python/values.js";
import { SchemaError } from "../schema-error.js";
import { series, shown } from "../wording.js";
import { BOOLEAN, LIST, oneOf, type RuleDefinition, TEXT, WHOLE } from "./rule.js";

/** A fault that is refused at load even inside a clause, since NACC itself would have run it. */
export class UnsupportedError extends SchemaError {}

const TYPES: Record<string, [words: string, accepts: (value: Value) => boolean]> = {
  integer: ["a whole number", (value) => isInteger(value) || typeof value === "boolean"],
  float: ["a number", (value) => numberOf(value) !== undefined],
  number: ["a number", (value) => numberOf(value) !== undefined && typeof value !== "boolean"],
  string: ["text", (value) => typeof value === "string"],
  boolean: ["true or false", (value) => typeof value === "boolean"],
  date: ["a date", (value) => value instanceof Moment],
  datetime: ["a date and time", (value) => value instanceof Moment && value.hasTime],
  list: ["a list", Array.isArray],
  dict: ["a mapping", (value) => value instanceof Map],
};

export const type: RuleDefinition = {
  skipsNull: true,
  compile(argument, site) {
    const types = [argument].flat().map((name) => TYPES[site.expect(name, oneOf(...Object.keys(TYPES)))]);
    const demand = series([...new Set(types.map(([words]) => words))], "or");
    const passes =
      types.length === 1 ? types[0][1] : (value: Value) => types.some(([, accepts]) => accepts(value));
    return types.length === 0
      ? undefined
      : site.demanding(demand, passes, () => `must be of ${text(argument)} type`);
  },
};

function membership(isAllowed: boolean): RuleDefinition {
  return {
    skipsNull: true,
    skipsEmpty: true,
    compile(argument, site) {
      const list = site.expect(argument, LIST);
      const offends = (value: Value): boolean => includes(list, value) !== isAllowed;
      const words =
        list.length > 12
          ? [...list.slice(0, 10).map(shown), `one of ${list.length - 10} more`]
          : list.map(shown);
      return site.demanding(
        isAllowed ? series(words, "or") || "absent" : `other than ${series(words, "or")}`,
        (value) => !(Array.isArray(value) ? value.some(offends) : offends(value)),
        (value) => {
          if (!Array.isArray(value)) return `unallowed value ${text(value)}`;
          const offenders = value.filter(offends);
          const distinct = offenders.filter((item, i) => !includes(offenders.slice(0, i), item));
          return `unallowed values ${isAllowed ? tuple(offenders) : text(distinct)}`;
        },
      );
    },
  };
}

export const allowed = membership(true);
export const forbidden = membership(false);

export const regex: RuleDefinition = {
  skipsNull: true,
  skipsEmpty: true,
  compile(argument, site) {
    const pattern = site.expect(argument, TEXT);
    try {
      const matches = compilePattern(pattern.endsWith("$") ? pattern : `${pattern}$`);
      return site.demanding(
        `in the format ${pattern}`,
        (value) => typeof value !== "string" || matches(value),
        () => `value does not match regex '${pattern}'`,
      );
    } catch (error) {
      if (!(error instanceof PatternError)) throw error;
      throw new UnsupportedError(
        `${pattern} cannot be used: ${error.message}`,
        site.place.owner,
        site.name,
        site.place.path,
      );
    }
  },
};

export const filled: RuleDefinition = {
  compile(argument, site) {
    const mustBeFilled = site.expect(argument, BOOLEAN);
    return site.demanding(
      mustBeFilled ? "filled in" : "blank",
      (value) => (value !== null) === mustBeFilled,
      () => (mustBeFilled ? "cannot be empty" : "must be empty"),
    );
  },
};

function lengthBound(bound: "min" | "max"): RuleDefinition {
  return {
    skipsNull: true,
    skipsEmpty: true,
    compile(argument, site) {
      const limit = site.expect(argument, WHOLE);
      return site.demanding(
        `of length ${limit} or ${bound === "min" ? "more" : "less"}`,
        (value) =>
          bound === "min" ? (lengthOf(value) ?? limit) >= limit : (lengthOf(value) ?? limit) <= limit,
        () => `${bound} length is ${limit}`,
      );
    },
  };
}

export const minlength = lengthBound("min");
export const maxlength = lengthBound("max");

export const empty: RuleDefinition = {
  skipsNull: true,
  compile(argument, site) {
    if (site.expect(argument, BOOLEAN)) return undefined;
    return site.demanding(
      "filled in",
      (value) => lengthOf(value) !== 0,
      () => "empty values not allowed",
    );
  },
};

export const readonly: RuleDefinition = {
  compile(argument, site) {
    return site.expect(argument, BOOLEAN)
      ? site.demanding(
          "left out",
          () => false,
          () => "field is read-only",
        )
      : undefined;
  },
};

export const contains: RuleDefinition = {
  compile(argument, site) {
    const wanted = [argument].flat();
    const lacking = (value: Value): Value[] => {
      const items = typeof value === "string" ? [...value] : value instanceof Map ? [...value.keys()] : value;
      return Array.isArray(items) ? wanted.filter((item) => !includes(items, item)) : [];
    };
    return site.demanding(
      `a list with ${series(wanted.map(shown), "and")}`,
      (value) => lacking(value).length === 0,
      (value) => `missing members {${lacking(value).map(literal).join(", ")}}`,
    );
  },
};
