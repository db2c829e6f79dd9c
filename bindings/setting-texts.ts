// The settings that are text. The compiler asks for each when it needs it, so a rule pays only for the
// definitions that it uses.

import { Layout } from "../assembly/ground/abi.js";
import { settings } from "./call-stack.js";
import { type Address, wasm, words } from "./instance.js";
import { decodeText, encodeLong } from "./text.js";

function newSpan(text: string | undefined): Address {
  if (text === undefined) return 0;
  const span = wasm.reserveInput(Layout.Cell + text.length * 3);
  const start = span + Layout.Cell;
  words[(span + Layout.SpanStart) >> 2] = start;
  words[(span + Layout.SpanLength) >> 2] = encodeLong(text, start) - start;
  return span;
}

export function definitionText(name: Address, length: number): Address {
  return newSpan(settings.definitions?.get(decodeText(name, name + length)));
}

export function keyEscapeText(): Address {
  return newSpan(settings.keyEscape);
}
