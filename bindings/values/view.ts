// The two ways to see a JavaScript value: as its JSON, or live.

import { Dialect, Mode } from "../../assembly/ground/abi.js";
import { settings } from "../call-stack.js";
import type { Settings } from "../settings.js";

export function isLive({ mode }: Settings = settings): boolean {
  return (mode & Mode.Live) !== 0;
}

/** Only in json-logic-js are `undefined` and a `Date` nothing but themselves. */
export function keepsJavaScriptValues({ mode }: Settings = settings): boolean {
  return (mode & (Mode.Live | Mode.DialectMask)) === (Mode.Live | Dialect.JsonLogicJs);
}
