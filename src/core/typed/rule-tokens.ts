// A rule as a flat list of tokens, with which another can be compared faster than either could be written out.
// A scalar or a key is its own token. An array is `ARRAY`, its length and its items. An object is `OBJECT`, its
// keys and values in turn, and `END`. In a live rule, whatever JSON lacks is `CONSTANT`, and is kept aside.

import { Limit, Mode } from "../../../assembly/ground/abi.js";
import { limitFailure } from "../../../bindings/failure.js";
import type { Settings } from "../../../bindings/settings.js";
import { isPlainObject } from "../../../bindings/values/live.js";
import { keepsJavaScriptValues } from "../../../bindings/values/view.js";
import { Rule } from "./rule.js";

type Members = Record<string, unknown>;

export const ARRAY = {};
export const OBJECT = {};
export const END = {};
export const CONSTANT = {};

const { hasOwnProperty } = Object.prototype;
/** Past these a rule is left to the slower way, which says what is wrong with it, if anything. */
const DEEPEST = 200;
const MOST_TOKENS = 1_000_000;
/** A live rule has no other way. */
const DEEPEST_LIVE = 2500;
const MOST_LIVE_TOKENS = 10_000_000;

function isJsonScalar(value: unknown): boolean {
  if (typeof value === "number") return Number.isFinite(value) && !Object.is(value, -0);
  return typeof value === "string" || typeof value === "boolean" || value === null;
}

/** Written out, such a number would be read as an exact integer, and so come back as a bigint. */
function printsAsLongInteger(value: unknown): boolean {
  return typeof value === "number" && Math.abs(value) >= 2 ** 53 && Math.abs(value) < 1e21;
}

function isPlain(object: object): boolean {
  return object.constructor === Object || isPlainObject(object);
}

/** How one engine takes rules apart. */
export class Tokenizer {
  /** The tokens and the constants of the rule that was last read. The first list may be longer than `count`. */
  tokens: unknown[] = [];
  count = 0;
  constants: unknown[] = [];

  private readonly isLive: boolean;
  /** An object is an operator if it has one key, and otherwise a value, whatever its class. */
  private readonly countsKeys: boolean;

  constructor(private readonly settings: Settings) {
    this.isLive = (settings.mode & Mode.Live) !== 0;
    this.countsKeys = keepsJavaScriptValues(settings) && !(settings.mode & Mode.Templating);
  }

  private isConstant(value: unknown): boolean {
    if (typeof value !== "object" || value === null) {
      return (!isJsonScalar(value) && typeof value !== "bigint") || printsAsLongInteger(value);
    }
    if (Array.isArray(value) || value instanceof Rule) return false;
    return this.countsKeys ? Object.keys(value).length !== 1 : !isPlain(value);
  }

  /** Whether objects under this key are the rule's own syntax, and so no values. */
  private takesObjects(key: string): boolean {
    return (key === "let" || key === "preserve") && !this.settings.operators?.lookUp(key);
  }

  /** `writtenLevels` counts the levels in which a plain object is no constant. */
  private add(value: unknown, depthLeft: number, writtenLevels: number): boolean {
    const { tokens } = this;
    const isObject = typeof value === "object" && value !== null;
    if (this.isLive && this.isConstant(value) && !(writtenLevels > 0 && isObject && isPlain(value))) {
      tokens[this.count++] = CONSTANT;
      this.constants.push(value);
      return true;
    }
    if (!isObject) {
      tokens[this.count++] = value;
      return this.isLive || isJsonScalar(value);
    }
    if (depthLeft === 0 || this.count > (this.isLive ? MOST_LIVE_TOKENS : MOST_TOKENS)) {
      if (!this.isLive) return false;
      throw limitFailure(depthLeft === 0 ? Limit.RuleDepth : Limit.Steps, this.settings);
    }
    if (Array.isArray(value)) {
      tokens[this.count++] = ARRAY;
      tokens[this.count++] = value.length;
      for (let i = 0; i < value.length; i++) {
        if (!this.add(value[i], depthLeft - 1, writtenLevels === 2 && i > 0 ? 0 : writtenLevels - 1))
          return false;
      }
      return this.isLive || !("toJSON" in value);
    }
    if (!isPlain(value)) {
      if (!this.isLive) return false;
      if (value instanceof Rule) return this.add(value.toJSON(), depthLeft, writtenLevels);
    }
    tokens[this.count++] = OBJECT;
    for (const key in value) {
      if (!hasOwnProperty.call(value, key)) continue;
      tokens[this.count++] = key;
      const levels =
        !this.countsKeys || !this.takesObjects(key) ? writtenLevels - 1 : key === "let" ? 2 : Infinity;
      if (!this.add((value as Members)[key], depthLeft - 1, levels)) return false;
    }
    tokens[this.count++] = END;
    return true;
  }

  /** False for a rule that only its text can tell from others. */
  read(rule: unknown): boolean {
    if (this.count > 4096) this.tokens = [];
    this.count = 0;
    if (this.constants.length > 0) this.constants = [];
    return this.add(rule, this.isLive ? DEEPEST_LIVE : DEEPEST, 0);
  }

  /** The position after the value's tokens, if they are those from `at` on, and otherwise -1. */
  private compare(value: unknown, tokens: unknown[], at: number): number {
    const token = tokens[at++];
    if (token === OBJECT) {
      if (typeof value !== "object" || value === null || !isPlain(value)) return -1;
      for (const key in value) {
        if (tokens[at++] !== key) return -1;
        const member = (value as Members)[key];
        if (typeof member === "string" && member === tokens[at]) at++;
        else if ((at = this.compare(member, tokens, at)) < 0) return -1;
      }
      return tokens[at] === END ? at + 1 : -1;
    }
    if (token === ARRAY) {
      if (!Array.isArray(value) || tokens[at++] !== value.length) return -1;
      for (let i = 0; i < value.length; i++) {
        const item: unknown = value[i];
        if (typeof item !== "object" && Object.is(item, tokens[at])) at++;
        else if ((at = this.compare(item, tokens, at)) < 0) return -1;
      }
      return at;
    }
    if (token !== CONSTANT) return Object.is(value, token) ? at : -1;
    this.constants.push(value);
    return this.isConstant(value) ? at : -1;
  }

  /** Whether the rule has these tokens. If so its constants are known, as after `read`. */
  matches(rule: unknown, tokens: unknown[]): boolean {
    if (this.constants.length > 0) this.constants = [];
    return this.compare(rule, tokens, 0) === tokens.length;
  }
}
