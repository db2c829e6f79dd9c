import { Notation } from "./number.js";
import { eachMatch, type TypeReader } from "./type.js";

/** `units` has each unit's spellings. A bare number is in the first. */
function measure(type: string, units: Record<string, string>): TypeReader {
  const names = Object.keys(units);
  const spellings = Object.values(units)
    .map((spelling) => `(${spelling})`)
    .join("|");
  return (setting) => {
    const notation = new Notation(setting);
    const expression = new RegExp(String.raw`(${notation.signed})(?:\s?(?:${spellings})(?!\p{L}))?`, "giu");
    return eachMatch(expression, ([source, amount, ...spelt]) => {
      return {
        source,
        value: notation.valueOf(amount),
        unit: names[Math.max(spelt.findIndex(Boolean), 0)],
        type,
      };
    });
  };
}

export const weight = measure("weight", { pounds: "pounds?|lbs?", kilograms: "kilograms?|kilos?|kgs?" });
export const distance = measure("distance", { miles: "miles?|mi", kilometers: "kilomet(?:er|re)s?|kms?" });
