// A part of a config that knows its place. Reading an object through it checks each option's kind, and refuses
// the options that nothing asked for, so a misspelling is never passed over.

import { getOwn, isObject } from "../../common/objects.js";
import { pointerTo } from "../../common/pointer.js";
import { describeKind, messageOf } from "../../common/text.js";
import { ConfigError } from "../errors.js";
import { refusalOf } from "./unsupported.js";

export class Setting {
  private readonly asked = new Set<string>();

  constructor(
    readonly value: unknown,
    private readonly pointer = "",
    private fieldId?: string,
  ) {}

  get isGiven(): boolean {
    return this.value !== undefined;
  }

  /** Another value in the same place. */
  holding(value: unknown): Setting {
    return new Setting(value, this.pointer, this.fieldId);
  }

  /** Names the field in the errors of all that is read from here on. */
  nameField(id: string): void {
    this.fieldId = id;
  }

  error(problem: string, inside = ""): ConfigError {
    return new ConfigError(problem, this.pointer + inside, this.fieldId);
  }

  private expect<T>(isRight: boolean, expected: string, fallback?: T): T {
    if (!this.isGiven && fallback !== undefined) return fallback;
    if (isRight) return this.value as T;
    const got = typeof this.value === "object" ? describeKind(this.value) : JSON.stringify(this.value);
    throw this.error(
      this.isGiven ? `it must be ${expected}, got ${got}` : `it is required, and must be ${expected}`,
    );
  }

  get(key: string): Setting {
    const members = this.expect<Record<string, unknown>>(isObject(this.value), "an object");
    this.asked.add(key);
    return new Setting(getOwn(members, key), this.pointer + pointerTo([key]), this.fieldId);
  }

  /** Reads an object, and then refuses any key that was not asked for. */
  read<T>(reader: (setting: Setting) => T): T {
    const result = reader(this);
    const unknown = this.keys().find(
      (key) => !this.asked.has(key) && getOwn(this.value as never, key) !== undefined,
    );
    if (unknown !== undefined)
      throw this.error(refusalOf("option", unknown, [...this.asked]), pointerTo([unknown]));
    return result;
  }

  optional<T>(reader: (setting: Setting) => T): T | undefined {
    return this.isGiven ? reader(this) : undefined;
  }

  keys(): string[] {
    return Object.keys(this.expect<object>(isObject(this.value), "an object"));
  }

  text(fallback?: string): string {
    return this.expect(typeof this.value === "string", "a string", fallback);
  }

  name(): string {
    return this.expect(typeof this.value === "string" && this.value !== "", "a string that is not empty");
  }

  flag(): boolean {
    return this.expect(typeof this.value === "boolean", "true or false", false);
  }

  number(fallback?: number): number {
    return this.expect(Number.isFinite(this.value), "a number", fallback);
  }

  /** A number that is not negative. */
  size(fallback?: number): number {
    return this.expect(
      Number.isFinite(this.value) && (this.value as number) >= 0,
      "a number from 0 up",
      fallback,
    );
  }

  integer(fallback?: number, least = -Infinity): number {
    const expected = least > -Infinity ? `a whole number from ${least} up` : "a whole number";
    return this.expect(Number.isInteger(this.value) && (this.value as number) >= least, expected, fallback);
  }

  oneOf<T extends string>(words: readonly T[], fallback?: T): T {
    return this.expect(words.includes(this.value as T), `one of ${words.join(", ")}`, fallback);
  }

  /** The entry of a table that this names. */
  choose<T>(kind: string, table: Readonly<Record<string, T>>): T {
    const entry = getOwn(table, this.name());
    if (entry === undefined) throw this.error(refusalOf(kind, this.name(), Object.keys(table)));
    return entry;
  }

  /** An array's items. It may be left out unless it needs some. */
  items(needsSome = false): Setting[] {
    const isRight = Array.isArray(this.value) && (!needsSome || this.value.length > 0);
    const items = this.expect<unknown[]>(
      isRight,
      needsSome ? "an array that is not empty" : "an array",
      needsSome ? undefined : [],
    );
    return Array.from(items, (item, i) => new Setting(item, `${this.pointer}/${i}`, this.fieldId));
  }

  /** As `items`, but one item needs no array. */
  oneOrMore(): Setting[] {
    return Array.isArray(this.value) || !this.isGiven ? this.items() : [this];
  }

  regex(flags = "", source = this.name()): RegExp {
    try {
      return new RegExp(source, [...new Set(flags)].join(""));
    } catch (error) {
      throw this.error(messageOf(error));
    }
  }

  /** This object's `pattern` with its `flags`, and with `g` only if it is to find every match. */
  pattern(isGlobal = false): RegExp {
    return this.get("pattern").regex(this.get("flags").text("").replace(/[gy]/g, "") + (isGlobal ? "g" : ""));
  }
}

export function escapeRegex(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}
