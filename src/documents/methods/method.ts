// A layout method makes a value from an anchor's hit. Each is a file here, listed in index.ts.

import type { Json } from "wasmlogic";
import type { Setting } from "../config/setting.js";
import type { Hit } from "../layout/anchor.js";
import type { Lines } from "../layout/lines.js";
import { readType } from "../types/index.js";
import { type Cleaning, readCleaning, readTiebreaker } from "./options.js";

export type Method = (hit: Hit, lines: Lines) => Json;

/** `type` is the field's. */
export type MethodReader = (setting: Setting, type: Setting) => Method;

export type Selection = (hit: Hit, lines: Lines) => Lines;

/** A method that selects lines, which are then cleaned and typed. */
export function selecting(readSelection: (setting: Setting, cleaning: Cleaning) => Selection): MethodReader {
  return (setting, type) => {
    const cleaning = readCleaning(setting);
    const select = readSelection(setting, cleaning);
    const choose = readTiebreaker(setting.get("tiebreaker"), readType(type));
    return (hit, lines) => choose(cleaning.clean(select(hit, lines), hit.line)) ?? null;
  };
}
