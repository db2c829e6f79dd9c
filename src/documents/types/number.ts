import type { Setting } from "../config/setting.js";
import { type TypedValue, unread } from "../values.js";
import { ANY_SYMBOL, isLooseSign, LOOSE_MINUS, MINUS, Notation } from "./notation.js";
import { eachMatch, type Type, type TypeReader } from "./type.js";

/** A type of signed numbers that `unit` may follow. */
export function numbers(
  setting: Setting,
  unit: string,
  make: (source: string, value: number, groups: Record<string, string | undefined>) => TypedValue,
  needsUnit = false,
): Type {
  const notation = new Notation(setting);
  const sign = `(?:${MINUS}|(?<loose>${LOOSE_MINUS}))(?:${ANY_SYMBOL} ?)?`;
  const expression = new RegExp(`(?<sign>${sign})?(?<token>${notation.token})(?<unit>${unit})?`, "giu");
  return eachMatch(expression, (found, line) => {
    const { sign = "", loose, token, unit } = found.groups ?? {};
    const parts = notation.partsOf(token);
    if (parts === undefined || (needsUnit && !unit)) return undefined;
    const isNegative = sign !== "" && (!loose || isLooseSign(found, line));
    const source = isNegative ? found[0] : found[0].slice(sign.length);
    return parts ? make(source, notation.valueOf(parts, isNegative), found.groups ?? {}) : unread(source);
  });
}

export const number: TypeReader = (setting) =>
  numbers(setting, "(?!)", (source, value) => ({ source, value, type: "number" }));

export const percentage: TypeReader = (setting) =>
  numbers(setting, "\\s?%", (source, value) => ({ source, value, type: "percentage" }), true);
