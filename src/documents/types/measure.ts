import { numbers } from "./number.js";
import type { TypeReader } from "./type.js";

/** `units` has each unit's spellings. A bare number is in the first, but one in `other` units is not. */
function measure(type: string, units: Record<string, string>, other: string): TypeReader {
  const names = Object.keys(units);
  const spellings = names.map((name) => `(?<${name}>${units[name]})`).join("|");
  return (setting) =>
    numbers(setting, String.raw`\s?(?:${spellings}|(?<other>${other}))(?!\p{L})`, (source, value, spelt) => ({
      source,
      value,
      unit: names.find((name) => spelt[name]) ?? names[0],
      type,
    }));
}

export const weight = measure(
  "weight",
  { pounds: "pounds?|lbs?", kilograms: "kilograms?|kilos?|kgs?" },
  "ounces?|oz|grams?|m?g|tonnes?|tons?",
);
export const distance = measure(
  "distance",
  { miles: "miles?|mi", kilometers: "kilomet(?:er|re)s?|kms?" },
  "met(?:er|re)s?|[cm]?m|feet|foot|ft|yards?|yds?|inch(?:es)?",
);
