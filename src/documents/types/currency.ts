import type { Setting } from "../config/setting.js";
import type { PlacedLine } from "../layout/lines.js";
import { type TypedValue, unread } from "../values.js";
import { MULTIPLIER, powerOf, Symbols } from "./money.js";
import { ANY_SYMBOL, DASH, isLooseSign, LOOSE_MINUS, MINUS, Notation } from "./notation.js";
import { numeric } from "./numeric.js";
import { eachMatch, type Type, type TypeReader } from "./type.js";

const NEGATIVE_STYLES = ["default", "bothParentheses", "anyParentheses", "suffixNegativeSign"];
const WITH_ANY_CENTS = String.raw`(?<!\d)\d+(?:[.,;:_ ]\d{3})*[.,;:_ ]\d\d(?!\d)`;

/**
 * A symbol after an amount is that amount's, unless a number follows which has more claim to it: one that it
 * touches, or one that has no symbol of its own and is as much like money.
 */
function followingSymbol(symbols: string): string {
  const symbol = `(?:${symbols})`;
  const next = String.raw`\s?[-−–(]?[.,]?\d`;
  const nextHasOwn = String.raw`(?=\s[-−–(]?[\d.,' ]{1,24}(?:%|${symbol}(?!${next})|${symbol}\s\S+\s?${symbol}))`;
  const onlyThisHasCents = String.raw`(?<=[.,]\d\d\s?${symbol})(?=\s\d+(?![\d.,]))`;
  return String.raw`(?=\s?(?<after>${symbols})(?!\p{L})(?:(?!${next})|${nextHasOwn}|${onlyThisHasCents}))`;
}

function amountPattern(
  symbols: Symbols,
  digits: string,
  style: string | undefined,
  isRelaxed: boolean,
): string {
  const hasParentheses = style !== undefined && style !== "suffixNegativeSign";
  const hasSuffix = style === "default" || style === "suffixNegativeSign";
  const inner = String.raw`(?<inner>${DASH} ?${style ? String.raw`|\(` : ""})?`;
  const following = followingSymbol(symbols.patternWithCodes);
  return [
    hasParentheses ? String.raw`(?<open>\(\s?)?` : "",
    `(?:(?:(?<minus>${MINUS})|(?<loose>${LOOSE_MINUS}))(?<foreign>${ANY_SYMBOL} ?|[A-Z]{1,2}(?=\\p{Sc}))??)?`,
    String.raw`(?:(?<symbol>${symbols.pattern})\s?${inner}|(?<=(?<code>${symbols.patternWithCodes})\s?${DASH}?)|)`,
    `(?<digits>${digits})`,
    isRelaxed ? "" : `(?<multiplier>${MULTIPLIER})?`,
    // The symbol is taken along, so that the next number does not take it too.
    String.raw`(?<suffix>${following}\s?\k<after>)?`,
    hasParentheses ? String.raw`(?<close>\s?\))?` : "",
    hasSuffix ? String.raw`(?<trailing>${DASH}(?![\d$]))?` : "",
  ].join("");
}

function readCurrency(setting: Setting, type: string): Type {
  const isAccounting = type === "accountingCurrency";
  const notation = new Notation(setting);
  const symbols = new Symbols(setting.get("currencySymbol"));
  const needsSymbol = setting.get("requireCurrencySymbol").flag();
  const needsGrouping = setting.get("requireThousandsSeparator").flag();
  const mostDecimals = setting.get("maxDecimalDigits").integer(isAccounting ? 20 : 4, 0);
  const [least, most] = [setting.get("minValue").number(-Infinity), setting.get("maxValue").number(Infinity)];
  const removesSpaces = setting.get("removeSpaces").flag();
  const isAlwaysNegative = setting.get("alwaysNegative").flag();
  const style =
    setting.get("accountingNegative").optional((each) => each.oneOf(NEGATIVE_STYLES)) ??
    (isAccounting ? "default" : undefined);
  const isRelaxed = setting.get("relaxedWithCents").flag();
  // Published configs give it, and no reference says what it does.
  setting.get("relaxed");

  function valueOf(found: RegExpExecArray, line: PlacedLine): TypedValue | undefined {
    const groups = found.groups ?? {};
    const {
      digits,
      multiplier = "",
      suffix = "",
      minus,
      loose,
      foreign,
      inner,
      open,
      close,
      trailing,
    } = groups;
    const symbol = groups.symbol ?? groups.after ?? groups.code;
    const opens = Boolean(open) || inner === "(";
    const isBracketed = style === "anyParentheses" ? opens || Boolean(close) : opens && Boolean(close);
    const hasMinus = Boolean(minus) || (Boolean(loose) && isLooseSign(found, line));
    const isNegative =
      isAlwaysNegative || isBracketed || hasMinus || Boolean(trailing) || (Boolean(inner) && inner !== "(");
    const parts = isRelaxed ? undefined : notation.partsOf(digits);
    const power = parts && multiplier ? powerOf(multiplier, parts.whole, parts.fraction) : 0;

    let source = isBracketed ? found[0] : found[0].replace(/^\(\s?|\s?\)$/g, "");
    if (loose && !hasMinus) source = source.replace(loose + (foreign ?? ""), "");
    for (const end of [suffix, power === 0 ? multiplier : ""])
      if (source.endsWith(end)) source = source.slice(0, source.length - end.length);
    const unit = symbols.unitOf(symbol);
    if (isRelaxed) {
      const size = Number(`${digits.replace(/\D/g, "")}e-2`);
      return { source, value: isNegative ? 0 - size : size, unit, type };
    }

    // Without a symbol, only its form tells an amount from any other number.
    const isAlone = found.input.trim() === found[0] && !foreign;
    const hasGroups = parts ? parts.isGrouped : /[^\d\s]\d{3}/.test(digits);
    const isShort = !parts || parts.whole.length <= (parts.fraction ? 9 : 6);
    if (symbol === undefined && (needsSymbol || !(isAccounting || hasGroups || (isAlone && isShort))))
      return undefined;
    if (parts === undefined) return undefined;
    if (parts === null || power === null) return unread(source);
    if (parts.fraction.length > mostDecimals || (needsGrouping && !hasGroups && parts.whole.length > 3))
      return undefined;
    const value = notation.valueOf(parts, isNegative, power);
    return value >= least && value <= most ? { source, value, unit, type } : undefined;
  }

  const pattern = amountPattern(symbols, isRelaxed ? WITH_ANY_CENTS : notation.token, style, isRelaxed);
  const found = eachMatch(new RegExp(pattern, "giu"), valueOf);
  return numeric(found, removesSpaces ? (text) => text.replace(/\s/g, "") : undefined);
}

export const currency: TypeReader = (setting) => readCurrency(setting, "currency");
export const accountingCurrency: TypeReader = (setting) => readCurrency(setting, "accountingCurrency");
