// A layout method makes a value from an anchor's hit. Each is a file here, listed in index.ts.

import type { Json } from "wasmlogic";
import type { Setting } from "../config/setting.js";
import type { Hit } from "../layout/anchor.js";
import type { Lines } from "../layout/lines.js";
import type { Scope } from "../scope.js";
import { readType } from "../types/index.js";
import { type Cleaning, readCleaning } from "./options.js";
import { readTiebreaker, type Tiebreaker } from "./tiebreaker.js";

export type Method = (hit: Hit, lines: Lines, scope: Scope) => Json;

/** `type` is the field's. */
export type MethodReader = (setting: Setting, type: Setting) => Method;

export type Selection = (hit: Hit, lines: Lines, scope: Scope) => Lines;

/** Cleans and types the lines that a method selects. */
export function valueOfSelection(select: Selection, { clean }: Cleaning, { choose }: Tiebreaker): Method {
  return (hit, lines, scope) => {
    const selected = clean(select(hit, lines, scope), hit.line);
    if (scope.outline) for (const line of selected) scope.outline("value", line.page, line);
    return choose(selected) ?? null;
  };
}

export function selecting(readSelection: (setting: Setting, cleaning: Cleaning) => Selection): MethodReader {
  return (setting, type) => {
    const cleaning = readCleaning(setting);
    const select = readSelection(setting, cleaning);
    return valueOfSelection(select, cleaning, readTiebreaker(setting.get("tiebreaker"), readType(type)));
  };
}

/** `percentOverlapX` and `percentOverlapY`: how much of a line a rectangle must hold. */
export function readShares(setting: Setting): [x: number, y: number] {
  const [x, y] = [setting.get("percentOverlapX").size(0.9), setting.get("percentOverlapY").size(0.8)];
  if (x > 1 || y > 1) throw setting.error("percentOverlapX and percentOverlapY are shares, from 0 to 1");
  return [x, y];
}
