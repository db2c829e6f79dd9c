import { exceed, settings } from "./call.js";
import { Failure } from "./failure.js";
import { type Imports, renewViews } from "./instance.js";
import { classOf } from "./platform.js";
import { decodeText, encodeByHand } from "./text.js";

function clock(): number {
  if (!settings.now) return Date.now();
  const date: unknown = settings.now();
  const time = classOf(date) === "Date" ? (date as Date).getTime() : NaN;
  if (Number.isNaN(time))
    throw new Failure("Invalid Arguments", "Invalid arguments: the now option must return a valid Date");
  return time;
}

export function createImports(): { host: Imports } {
  return {
    host: {
      exceed,
      clock,
      memoryGrew: renewViews,
      parseNumber(start, length, prefix) {
        const text = decodeText(start, start + length);
        return prefix ? parseFloat(text) : Number(text);
      },
      formatNumber: (value, target) => encodeByHand(String(value), 0, target) - target,
      changeCase(start, length, upper, target) {
        const text = decodeText(start, start + length);
        return encodeByHand(upper ? text.toUpperCase() : text.toLowerCase(), 0, target) - target;
      },
    },
  };
}
