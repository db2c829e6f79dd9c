import type { Setting } from "../config/setting.js";
import { type TypedValue, unread } from "../values.js";
import { ANY_SYMBOL, isLooseSign, LOOSE_MINUS, MINUS, Notation } from "./notation.js";
import { numeric } from "./numeric.js";
import { eachMatch, type Type, type TypeReader } from "./type.js";

/** A type of signed numbers that `unit` may follow. Its group `other` is a unit that the type does not have. */
export function numbers(
  setting: Setting,
  unit: string,
  make: (source: string, value: number, groups: Record<string, string | undefined>) => TypedValue,
  needsUnit = false,
): Type {
  const notation = new Notation(setting);
  const sign = `(?:${MINUS}|(?<loose>${LOOSE_MINUS}))(?:${ANY_SYMBOL} ?)?`;
  // Before a unit, 1/2 is a fraction and not two numbers.
  const fraction = String.raw`\d/\d\d?(?=${unit.replace(/\(\?<\w+>/g, "(?:")})`;
  const expression = new RegExp(
    `(?<sign>${sign})?(?<token>${fraction}|${notation.token})(?<unit>${unit})?`,
    "giu",
  );
  const type = eachMatch(expression, (found, line) => {
    const { sign = "", loose, token, unit, other } = found.groups ?? {};
    const parts = notation.partsOf(token);
    if (parts === undefined || (needsUnit && !unit)) return undefined;
    const isNegative = sign !== "" && (!loose || isLooseSign(found, line));
    const source = isNegative ? found[0] : found[0].slice(sign.length);
    if (!parts || other) return unread(source);
    return make(source, notation.valueOf(parts, isNegative), found.groups ?? {});
  });
  return numeric(type);
}

export const number: TypeReader = (setting) =>
  numbers(setting, "(?!)", (source, value) => ({ source, value, type: "number" }));

export const percentage: TypeReader = (setting) =>
  numbers(setting, "\\s?%", (source, value) => ({ source, value, type: "percentage" }), true);
