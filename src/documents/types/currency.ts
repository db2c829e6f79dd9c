import { escapeRegex, type Setting } from "../config/setting.js";
import type { TypedValue } from "../values.js";
import { MINUS, Notation } from "./number.js";
import { eachMatch, type Type, type TypeReader } from "./type.js";

const MULTIPLIERS = ["thousand|k", "million|mil|mm|m", "billion|bil|b", "trillion|t"];
const MULTIPLIER = String.raw`\s?(?<multiplier>${MULTIPLIERS.join("|")})(?![\p{L}\d]|[-&]\p{L})`;
const NEGATIVE_STYLES = ["default", "bothParentheses", "anyParentheses", "suffixNegativeSign"];

/** Each symbol's unit, and that of an amount which has none. */
function readUnits(setting: Setting): { units: Map<string, string>; fallback: string } {
  const isMap = typeof setting.value === "object";
  const symbol = isMap || !setting.isGiven ? "$" : setting.name();
  const units = new Map(
    isMap ? setting.keys().map((key) => [key, setting.get(key).text()]) : [[symbol, symbol]],
  );
  const fallback = units.get("default") ?? symbol;
  units.delete("default");
  return { units, fallback };
}

function signPattern(style: string | undefined, amount: string): string {
  const forms = [];
  if (style && style !== "suffixNegativeSign") forms.push(String.raw`(?<open>\(\s?)?`);
  forms.push(`(?<minus>${MINUS})?`, amount);
  if (style && style !== "suffixNegativeSign") forms.push(String.raw`(?<close>\s?\))?`);
  if (style === "default" || style === "suffixNegativeSign")
    forms.push(String.raw`(?<trailing>[-−](?![\d$]))?`);
  return forms.join("");
}

function readCurrency(setting: Setting, type: string): Type {
  const isAccounting = type === "accountingCurrency";
  const notation = new Notation(setting);
  const { units, fallback } = readUnits(setting.get("currencySymbol"));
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

  const symbols =
    [...units.keys()]
      .sort((a, b) => b.length - a.length)
      // A symbol of letters is not the end of a word.
      .map((symbol) => (/^\p{L}/u.test(symbol) ? String.raw`(?<!\p{L})` : "") + escapeRegex(symbol))
      .join("|") || "(?!)";
  const digits = isRelaxed ? String.raw`(?<!\d)\d+(?:[.,;:_ ]\d{3})*[.,;:_ ]\d\d(?!\d)` : notation.unsigned;
  const amount = String.raw`(?:(?<symbol>${symbols})\s?(?<inner>[-−]${style ? String.raw`|\(` : ""})?)?(?<digits>${digits})`;
  const expression = new RegExp(
    signPattern(style, isRelaxed ? amount : `${amount}(?:${MULTIPLIER})?`),
    "giu",
  );
  const isGrouped = new RegExp(`^${notation.grouped}`, "u");
  const parts = new RegExp(`^(.*?)(?:${notation.point}(\\d+))?$`, "u");

  /** Without a symbol, only its form tells an amount from any other number. */
  function isAmount(digits: string, hasSymbol: boolean, isAlone: boolean): boolean {
    const [, whole, cents = ""] = parts.exec(digits) as RegExpExecArray;
    const hasGroups = isGrouped.test(digits);
    if (cents.length > mostDecimals || (needsGrouping && !hasGroups && whole.length > 3)) return false;
    return (
      hasSymbol ||
      (!needsSymbol && (isAccounting || hasGroups || (isAlone && whole.length <= (cents ? 9 : 6))))
    );
  }

  function valueOf({ 0: matched, input, groups = {} }: RegExpExecArray): TypedValue | undefined {
    const { symbol, digits, multiplier, minus, inner, open, close, trailing } = groups;
    const opens = Boolean(open) || inner === "(";
    const isBracketed = style === "anyParentheses" ? opens || Boolean(close) : opens && Boolean(close);
    const source = isBracketed ? matched : matched.replace(/^\(\s?|\s?\)$/g, "");
    if (!isRelaxed && !isAmount(digits, symbol !== undefined, input.trim() === matched)) return undefined;
    const exponent =
      3 * (MULTIPLIERS.findIndex((words) => words.split("|").includes(multiplier?.toLowerCase())) + 1);
    const size = isRelaxed ? Number(`${digits.replace(/\D/g, "")}e-2`) : notation.valueOf(digits, exponent);
    const value =
      isAlwaysNegative || isBracketed || minus || trailing || (inner && inner !== "(") ? 0 - size : size;
    const unit =
      [...units].find(([written]) => written.toLowerCase() === symbol?.toLowerCase())?.[1] ?? fallback;
    return isRelaxed || (value >= least && value <= most) ? { source, value, unit, type } : undefined;
  }

  const found = eachMatch(expression, valueOf);
  return removesSpaces
    ? { scan: (lines) => found.scan(lines.map((line) => ({ ...line, text: line.text.replace(/\s/g, "") }))) }
    : found;
}

export const currency: TypeReader = (setting) => readCurrency(setting, "currency");
export const accountingCurrency: TypeReader = (setting) => readCurrency(setting, "accountingCurrency");
