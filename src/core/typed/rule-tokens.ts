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
  /** These describe the rule that was last read. A list may be longer than its count. */
  tokens: unknown[] = [];
  count = 0;
  containers: object[] = [];
  containerCount = 0;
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

  /** Whether these are still constants. An object that is left with one key becomes an operator. */
  areConstants(values: unknown[]): boolean {
    for (let i = 0; i < values.length; i++) if (!this.isConstant(values[i])) return false;
    return true;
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
    this.containers[this.containerCount++] = value;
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
    if (this.count > 4096) [this.tokens, this.containers] = [[], []];
    this.count = this.containerCount = 0;
    if (this.constants.length > 0) this.constants = [];
    return this.add(rule, this.isLive ? DEEPEST_LIVE : DEEPEST, 0);
  }
}
