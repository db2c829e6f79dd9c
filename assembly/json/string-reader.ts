import { state } from "../ground/state";
import { newText, spanOf } from "../values/span";
import { joinSurrogates, storeCodePoint } from "../values/unicode";
import { Char } from "./chars";
import { byteAt, findSpecial, hexQuad, skipEscapedString, unescaped } from "./tokens";

/** Decodes the string at `start` into `state.result`. `special` is its first backslash or control character. */
export function readEscapedString(start: usize, special: usize): usize {
  const after = skipEscapedString(special);
  if (!after) return 0;
  const end = after - 1;
  // Sixteen spare bytes let the plain runs be copied in whole vectors.
  const text = spanOf((state.result = newText(end - start + 16)));
  let target = text.start;
  for (let at = start; at < end;) {
    if (byteAt(at) != Char.Backslash) {
      const run = findSpecial(at) - at;
      for (let i: usize = 0; i < run; i += 16) v128.store(target + i, v128.load(at + i));
      target += run;
      at += run;
    } else if (unescaped(byteAt(at + 1))) {
      store<u8>(target++, unescaped(byteAt(at + 1)));
      at += 2;
    } else {
      target = storeCodePoint(target, hexQuad(at + 2));
      at += 6;
    }
  }
  text.length = target - text.start;
  state.result = joinSurrogates(state.result);
  return after;
}
