// The engine's operators, for those of Sensible's that differ from them only at the edges. They run on a second
// engine, since on the first Sensible's have taken their names.

import { DataLogic, type Json, LogicError, type Rule } from "wasmlogic";

let engine: DataLogic | undefined;

function builtIn<Operands extends Json[], Result extends Json>(
  name: string,
  count: Operands["length"],
): (...operands: Operands) => Result {
  let rule: Rule | undefined;
  return (...operands) => {
    rule ??= (engine ??= new DataLogic()).compile({
      [name]: Array.from({ length: count }, (_, i) => ({ var: i })),
    });
    return rule.evaluate(operands) as Result;
  };
}

export const round = builtIn<[value: number, places: number], number>("round", 2);
export const dateAdd = builtIn<[date: string, count: number, unit: "days" | "months"], string>("date_add", 3);
const matches = builtIn<[text: string, pattern: string, flags: string], boolean>("matches", 3);

/** The engine reads a pattern as with the flag `u`. Without it, these escapes are plain letters. */
const UNICODE_ESCAPE = /\\(?:[pP]|u\{|u[dD][89a-fA-F])/;
const SURROGATE = /[\ud800-\udfff]/;
/** The letters whose other case depends on that flag. */
const FOLDED_OTHERWISE = /[\u017f\u03f4\u1e9e\u1f80-\u1ffc\u2126\u212a\u212b\ufb05\ufb06]/;

function dependsOnUnicodeFlag(text: string, pattern: string, flags: string): boolean {
  if (UNICODE_ESCAPE.test(pattern) || SURROGATE.test(text + pattern)) return true;
  // An escape or a range can name such a letter without holding it.
  return flags.includes("i") && (FOLDED_OTHERWISE.test(text + pattern) || /\\u|-[^\0-\u017e]/.test(pattern));
}

/** As `RegExp.test`, but in the engine, which never backtracks, wherever that gives the same answer. */
export function testPattern(text: string, pattern: string, flags: string): boolean {
  const expression = new RegExp(pattern, flags);
  if (!flags.includes("u") && dependsOnUnicodeFlag(text, pattern, flags)) return expression.test(text);
  try {
    return matches(text, pattern, flags.replace(/[gu]/g, ""));
  } catch (error) {
    // It has no backreferences and no lookaround.
    if (error instanceof LogicError) return expression.test(text);
    throw error;
  }
}
