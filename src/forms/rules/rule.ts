// What a rule is, and what it has at load time. Each family of rules is a file here, listed in index.ts.

import type { Caster } from "../cast.js";
import type { Account, Fault } from "../faults.js";
import type { Needs } from "../needs.js";
import { literal } from "../python/printing.js";
import { type Dict, isInteger, type Value } from "../python/values.js";
import { SchemaError } from "../schema-error.js";
import type { Session } from "../session.js";
import type { SchemaWarning } from "../types.js";

/** The record that a check runs on, and where it reports. */
export interface Subject {
  readonly record: Dict;
  readonly session: Session;
  readonly faults: Fault[];
}

export interface Check {
  run(value: Value, subject: Subject): void;
  /** What it asks of the value, to follow "is" or "must be": "at least 5". */
  readonly demand?: string;
  /** The fields that it names. */
  readonly fields?: readonly string[];
}

export interface RuleDefinition {
  /** Undefined if there is nothing to check. */
  compile(argument: Value, site: Site): Check | undefined;
  readonly skipsNull?: boolean;
  /** It is skipped for a value of length 0 when the field has an `empty` rule. */
  readonly skipsEmpty?: boolean;
}

/** A field's rules, or a branch's or a clause's, compiled. */
export interface RuleSet {
  readonly isRequired: boolean;
  /** Its rules' demands, as one phrase. */
  readonly demand: string;
  readonly fields: readonly string[];
  readonly errmsg: string | undefined;
  check(value: Value, subject: Subject): void;
}

/** What the whole schema shares while it is compiled. */
export interface Compilation {
  readonly schema: Dict;
  readonly warnings: SchemaWarning[];
  readonly needs: Needs;
  compile(rules: Value, field: string, place: Place): RuleSet;
}

export interface Place {
  /** The field of the schema that it is written under. */
  readonly owner: string;
  readonly path: readonly (string | number)[];
  /** Casts the earlier visits that it looks up. */
  readonly caster: Caster;
}

export interface Shape<T> {
  readonly expected: string;
  readonly accepts: (value: Value) => value is T & Value;
}

const shape = <T>(expected: string, accepts: (value: Value) => boolean): Shape<T> =>
  ({ expected, accepts }) as Shape<T>;
const isName = (value: Value): boolean => typeof value === "string" && value !== "";

export const BOOLEAN = shape<boolean>("true or false", (value) => typeof value === "boolean");
export const TEXT = shape<string>("text", (value) => typeof value === "string");
export const NAME = shape<string>("text that is not empty", isName);
export const NAMES = shape<string[]>(
  "a list of field names",
  (value) => Array.isArray(value) && value.every(isName),
);
export const WHOLE = shape<number>("a whole number", isInteger);
export const LIST = shape<Value[]>("a list", Array.isArray);
export const DICT = shape<Dict>("a mapping", (value) => value instanceof Map);
export const FILLED_DICT = shape<Dict>(
  "a mapping that is not empty",
  (value) => value instanceof Map && value.size > 0,
);
export const NOT_NULL = shape<Value>("a value", (value) => value !== null);

export function oneOf<T extends string>(...words: T[]): Shape<T> {
  return shape(`one of ${words.join(" ")}`, (value) => words.includes(value as T));
}

export function either<A, B>(a: Shape<A>, b: Shape<B>): Shape<A | B> {
  return shape(`${a.expected} or ${b.expected}`, (value) => a.accepts(value) || b.accepts(value));
}

type Shapes = Record<string, Shape<unknown>>;
type ValuesOf<S extends Shapes> = { [Key in keyof S]: S[Key] extends Shape<infer T> ? T : never };

/** The `type` that the schema gives the field itself, or else that of these rules for it. */
export function typeOf(field: string, rules: Value, { schema }: Compilation): Value | undefined {
  const types = [schema.get(field), rules].map((set) => (set instanceof Map ? set.get("type") : undefined));
  return types[0] ?? types[1];
}

/** One rule where it is written. */
export class Site {
  constructor(
    readonly name: string,
    readonly field: string,
    /** The rules beside it. */
    readonly rules: Dict,
    readonly place: Place,
    readonly compilation: Compilation,
  ) {}

  /** The same rule, at a part of its argument. */
  at(...path: (string | number)[]): Site {
    const place = { ...this.place, path: [...this.place.path, ...path] };
    return new Site(this.name, this.field, this.rules, place, this.compilation);
  }

  get declaredType(): Value | undefined {
    return typeOf(this.field, this.rules, this.compilation);
  }

  error(problem: string): SchemaError {
    return new SchemaError(problem, this.place.owner, this.name, this.place.path);
  }

  warn({ field = this.place.owner, rule = this.name, message }: SchemaError): void {
    this.compilation.warnings.push({ field, rule, message });
  }

  expect<T>(value: Value, { accepts, expected }: Shape<T>): T {
    if (accepts(value)) return value;
    throw this.error(`it must be ${expected}, got ${literal(value).slice(0, 80)}`);
  }

  /** The members of a mapping that may have no others. */
  members<Needed extends Shapes, Allowed extends Shapes>(
    value: Value,
    needed: Needed,
    allowed: Allowed,
  ): ValuesOf<Needed> & Partial<ValuesOf<Allowed>> {
    const given = this.expect(value, DICT);
    const shapes = new Map(Object.entries({ ...needed, ...allowed }));
    for (const [key, member] of given) {
      const wanted = shapes.get(key);
      if (!wanted) throw this.error(`unknown key "${key}": use ${[...shapes.keys()].join(", ")}`);
      this.at(key).expect(member, wanted);
    }
    for (const key of Object.keys(needed)) if (!given.has(key)) throw this.error(`it needs the key "${key}"`);
    return Object.fromEntries(given) as ValuesOf<Needed> & Partial<ValuesOf<Allowed>>;
  }

  report(
    subject: Subject,
    message: string | (() => string),
    account: string | (() => Account),
    branches?: Fault["branches"],
  ): void {
    subject.faults.push({
      field: this.field,
      rule: this.name,
      message: typeof message === "string" ? () => message : message,
      account: typeof account === "string" ? () => ({ text: account }) : account,
      branches,
    });
  }

  /** A check that reports, unless the value passes, that it must be as demanded. */
  demanding(demand: string, passes: (value: Value) => boolean, message: (value: Value) => string): Check {
    const account = (): Account => ({ text: `Must be ${demand}.` });
    return {
      demand,
      run: (value, subject) => void (passes(value) || this.report(subject, () => message(value), account)),
    };
  }
}
