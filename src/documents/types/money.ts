// The words and signs around an amount of money.

import { escapeRegex, type Setting } from "../config/setting.js";

const POWERS: Record<string, number> = {
  "thousand k": 3,
  "lakh lakhs": 5,
  "million millions mil mio mln mm mn m": 6,
  "crore crores": 7,
  "billion billions bil bln bn mrd b": 9,
  "trillion trillions tn t": 12,
};
const POWER_OF = new Map(
  Object.entries(POWERS).flatMap(([words, power]) => words.split(" ").map((word) => [word, power] as const)),
);

export const MULTIPLIER = String.raw`\s?(?:${[...POWER_OF.keys()].join("|")})(?![\p{L}\d]|[-&]\p{L})`;

/**
 * The power of ten for what `MULTIPLIER` matched. Receipts and invoices mark a taxed price with T or B, so after
 * cents these give 0. Null where it could be either, as in $2.45T.
 */
export function powerOf(written: string, whole: string, fraction: string): number | null {
  const word = written.trim().toLowerCase();
  const power = POWER_OF.get(word) ?? 0;
  if (fraction.length !== 2 || (word !== "t" && word !== "b")) return power;
  if (written.length > 1) return 0;
  return word === "b" ? power : whole.length > 1 ? 0 : null;
}

/** What else a symbol is written as. */
const CODES: Readonly<Record<string, string>> = {
  $: "USD CAD AUD NZD SGD HKD MXN",
  "€": "EUR",
  "£": "GBP",
  "¥": "JPY CNY 円 元",
  "₹": "INR",
};

function anyOf(symbols: Iterable<string>): string {
  return (
    [...symbols]
      .sort((a, b) => b.length - a.length)
      // A symbol of letters is not the end of a word.
      .map((symbol) => (/^\p{L}/u.test(symbol) ? String.raw`(?<!\p{L})` : "") + escapeRegex(symbol))
      .join("|") || "(?!)"
  );
}

/** The option `currencySymbol`. Its patterns need the flags `iu`. */
export class Symbols {
  /** The config's own symbols. */
  readonly pattern: string;
  /** Those, and the codes that stand for them. */
  readonly patternWithCodes: string;
  private readonly units = new Map<string, string>();
  private readonly fallback: string;

  constructor(setting: Setting) {
    const isMap = typeof setting.value === "object";
    const symbol = isMap || !setting.isGiven ? "$" : setting.name();
    const given = new Map(
      isMap ? setting.keys().map((key) => [key, setting.get(key).text()]) : [[symbol, symbol]],
    );
    this.fallback = given.get("default") ?? symbol;
    given.delete("default");
    for (const [written, unit] of given) {
      const codes = Object.hasOwn(CODES, written) ? CODES[written].split(" ") : [];
      for (const code of codes) this.units.set(code.toLowerCase(), unit);
    }
    for (const [written, unit] of [...given].reverse()) this.units.set(written.toLowerCase(), unit);
    this.pattern = anyOf(given.keys());
    this.patternWithCodes = anyOf(this.units.keys());
  }

  unitOf(symbol: string | undefined): string {
    return (symbol === undefined ? undefined : this.units.get(symbol.toLowerCase())) ?? this.fallback;
  }
}
