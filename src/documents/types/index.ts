import type { Setting } from "../config/setting.js";
import { address } from "./address.js";
import { boolean } from "./boolean.js";
import { any, compose } from "./combined.js";
import { accountingCurrency, currency } from "./currency.js";
import { date } from "./date.js";
import { distance, weight } from "./measure.js";
import { name } from "./name.js";
import { number, percentage } from "./number.js";
import { custom, replace } from "./pattern.js";
import { phoneNumber } from "./phone-number.js";
import { paragraph, string } from "./string.js";
import type { Type, TypeReader } from "./type.js";

const TYPES: Readonly<Record<string, TypeReader>> = {
  string,
  number,
  currency,
  accountingCurrency,
  percentage,
  date,
  custom,
  replace,
  compose,
  any,
  boolean,
  phoneNumber,
  weight,
  distance,
  paragraph,
  address,
  name,
  // Published configs give it to fields that are no tables.
  table: string,
};

/** A type's name, or an object with its `id` and options. It is `string` if it is not given. */
export function readType(setting: Setting): Type {
  if (!setting.isGiven) return string(setting, readType);
  if (typeof setting.value === "string") return setting.choose("type", TYPES)(setting.holding({}), readType);
  return setting.read(() => setting.get("id").choose("type", TYPES)(setting, readType));
}
