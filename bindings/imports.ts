import { Slot } from "../assembly/ground/abi.js";
import { exceed, settings } from "./call-stack.js";
import { invalidArguments } from "./failure.js";
import { type Imports, renewViews, stateAddress } from "./instance.js";
import { messageOf } from "./loading/diagnosis.js";
import { classOf } from "./platform.js";
import { evict, mostPages } from "./resident.js";
import { definitionText, keyEscapeText } from "./setting-texts.js";
import { decodeText, encodeByHand } from "./text.js";
import { findProperty, hasProperty, nextCase } from "./unicode.js";
import { valueImports } from "./values/imports.js";
import { valueAt } from "./values/read.js";
import { zoneOffset } from "./zones.js";

function systemTime(): number {
  const time = Date.now();
  // Elsewhere, 0 is where a test's fake timers start.
  if (time !== 0 || !("WebSocketPair" in globalThis)) return time;
  throw invalidArguments(
    "a Worker has no clock at its top level. Evaluate while handling a request, or pass the now option",
  );
}

function clock(): number {
  if (!settings.now) return systemTime();
  let date: unknown;
  try {
    date = settings.now();
  } catch (cause) {
    throw Object.assign(invalidArguments(`the now option threw: ${messageOf(cause)}`), { cause });
  }
  const time = classOf(date) === "Date" ? (date as Date).getTime() : NaN;
  if (Number.isNaN(time)) throw invalidArguments("the now option must return a valid Date");
  return time;
}

export function createImports(): { host: Imports; "host-values": WebAssembly.ModuleImports } {
  return {
    "host-values": valueImports,
    host: {
      exceed,
      clock,
      nextCase,
      hasProperty,
      findProperty: (name, length) => findProperty(decodeText(name, name + length)),
      zoneOffset: (name, length, seconds) => zoneOffset(decodeText(name, name + length), seconds),
      memoryGrew: renewViews,
      mostPages,
      evict,
      parseNumber(start, length, prefix) {
        const text = decodeText(start, start + length);
        return prefix ? parseFloat(text) : Number(text);
      },
      log: () => console.log(valueAt(stateAddress + Slot.Result)),
      findCustomOperator: (name, length) => settings.operators?.find(decodeText(name, name + length)) ?? -1,
      callOperator: (id, operands, count) => (settings.operators?.call(id, operands, count) ? 1 : 0),
      definitionText,
      keyEscapeText,
      formatNumber: (value, target) => encodeByHand(String(value), target) - target,
      changeCase(start, length, upper, target) {
        const text = decodeText(start, start + length);
        return encodeByHand(upper ? text.toUpperCase() : text.toLowerCase(), target) - target;
      },
    },
  };
}
