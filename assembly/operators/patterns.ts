// `matches`. A literal pattern is compiled with its rule, and a computed one once in each evaluation.

import { wrongOperands } from "../ground/failure";
import { spend } from "../ground/limits";
import { Node } from "../ground/node";
import { state } from "../ground/state";
import { FAILED, fromBool, isNullish, isText, NULL, TRUE, Value } from "../ground/value";
import { allocateZeroed } from "../memory/arena";
import { occursIn } from "../patterns/automaton";
import { compilePattern } from "../patterns/compiler";
import { FLAG_LETTERS, Pattern } from "../patterns/pattern";
import { source } from "../patterns/source";
import { argument, evaluate, operand } from "../run/evaluate";
import { positionIn } from "../values/letters";
import { newText, spanOf, textSlice } from "../values/span";
import { newSet, Table } from "../values/table";

/** For each pattern's text in this evaluation, the address of its compiled forms, one for each set of flags. */
let compiled = changetype<Table>(0);
let compiledEpoch: i64 = 0;

/** The `PatternFlag`s that a value spells, or -1. */
function flagsOf(letters: Value): i32 {
  if (!isText(letters)) return isNullish(letters) ? 0 : -1;
  let flags = 0;
  for (let at = spanOf(letters).start; at < spanOf(letters).end; at++) {
    const position = positionIn(FLAG_LETTERS, load<u8>(at));
    if (position < 0 || (flags >> position) & 1) return -1;
    flags |= 1 << position;
  }
  return flags;
}

/** Null when the node has failed. */
function patternOf(node: Node, text: Value, letters: Value): Pattern | null {
  if (letters == FAILED) return null;
  const flags = flagsOf(letters);
  if (flags < 0 || !isText(text)) {
    if (flags < 0) wrongOperands(node, "knows only the flags i, m and s, each once", letters);
    else wrongOperands(node, "needs a string as its pattern", text);
    return null;
  }
  spend(8);
  if (compiledEpoch != state.epoch) compiled = newSet(2);
  compiledEpoch = state.epoch;
  const entry = compiled.find(text);
  const byFlags = entry ? <usize>entry.value : allocateZeroed(sizeof<usize>() << FLAG_LETTERS.length);
  if (!entry) compiled.set(text, byFlags);
  let pattern = load<Pattern | null>(byFlags + flags * sizeof<usize>());
  if (!pattern) pattern = compilePattern(spanOf(text), flags);
  if (pattern) store<Pattern>(byFlags + flags * sizeof<usize>(), pattern);
  else wrongOperands(node, source.problem, textSlice(source.problemAt, source.end - source.problemAt));
  return pattern;
}

export function preparePattern(node: Node): Value {
  const hasLiteralFlags = node.count > 2 && node.arg(2).isLiteral;
  const isLiteral = node.arg(1).isLiteral;
  // What is literal is checked even when the rest is computed.
  const pattern = patternOf(
    node,
    isLiteral ? node.arg(1).value : newText(0),
    hasLiteralFlags ? node.arg(2).value : NULL,
  );
  if (isLiteral && (hasLiteralFlags || node.count == 2)) node.detail = changetype<usize>(pattern);
  return pattern ? TRUE : FAILED;
}

/** Whether a pattern, with the node's third operand as its flags, occurs in a value. */
export function testPattern(node: Node, value: Value, text: Value): Value {
  const letters = text == FAILED ? text : argument(node, 2);
  const pattern = node.detail ? changetype<Pattern>(node.detail) : patternOf(node, text, letters);
  return pattern ? fromBool(isText(value) && occursIn(pattern, spanOf(value))) : FAILED;
}

export function matches(node: Node): Value {
  const value = operand(node.arg(0));
  return value == FAILED ? value : testPattern(node, value, evaluate(node.arg(1)));
}
