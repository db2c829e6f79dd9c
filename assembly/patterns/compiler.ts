// Reads a pattern in the syntax of JavaScript's `u` flag, and writes its instructions to the scratch buffer in
// the same pass. Only whether it matches is asked, so groups capture nothing, and lazy repeats are like others.

import { Limit, Size } from "../ground/abi";
import { exceed } from "../ground/host";
import { spend } from "../ground/limits";
import { state } from "../ground/state";
import { Char, isLetterOf } from "../json/chars";
import { create } from "../memory/arena";
import { isDigit, isLetter } from "../memory/bytes";
import { pushValue, putBytes, scratchMark } from "../memory/scratch";
import { positionIn } from "../values/letters";
import { popText, Span, spanOf } from "../values/span";
import { CharacterSet, LINE_BREAKS } from "./character-set";
import { rangesPart, readClass, readPart } from "./escapes";
import { Assertion, Instruction, INSTRUCTION, Op, Pattern, PatternFlag } from "./pattern";
import { advance, END, peek, refuse, Sign, source, take, takeCount } from "./source";

const UNBOUNDED = -1;

let serials: i64 = 0;
/** Where the pattern's code starts in the scratch buffer. */
let codeMark: usize = 0;

function requireRoom(bytes: i64): void {
  if (<i64>(scratchMark() - codeMark) + bytes > Size.Pattern * INSTRUCTION) exceed(Limit.Pattern);
  spend(<usize>(bytes >> 2));
}

function emit(op: Op, argument: i32): void {
  requireRoom(INSTRUCTION);
  pushValue(((<i64>argument) << 32) | op);
  pushValue(0);
}

function emitTake(set: CharacterSet): void {
  emit(Op.Take, <i32>changetype<usize>(set));
}

/** Takes the code since the mark out of the buffer, to be written again with more around it. */
function lift(mark: usize): Span {
  return spanOf(popText(mark));
}

function emitCopy(code: Span): void {
  requireRoom(code.length);
  putBytes(code.start, code.length);
}

function emitRepeats(code: Span, fewest: i32, most: i32): void {
  const size = <i32>code.length;
  if (!size) return;
  if (most == UNBOUNDED && !fewest) emit(Op.Fork, size + 2 * INSTRUCTION);
  for (let i = max(fewest, i32(most == UNBOUNDED)); i > 0; i--) emitCopy(code);
  if (most == UNBOUNDED) emit(Op.Fork, -size);
  // Each optional copy is skipped with all those after it, which keeps the threads few.
  for (let left = most - fewest; left > 0; left--) {
    emit(Op.Fork, left * (size + INSTRUCTION));
    emitCopy(code);
  }
}

/** Reads the repeat, if there is one, of the code since the mark. */
function readRepeat(mark: usize): void {
  const start = source.at;
  let fewest = 0;
  let most = UNBOUNDED;
  if (take(Char.OpenBrace)) {
    fewest = takeCount();
    most = take(Char.Comma) ? takeCount() : fewest;
    if (!take(Char.CloseBrace) || fewest < 0 || <u32>most < <u32>fewest)
      return refuse("has a bad count in its pattern (a brace is written \\{)", start);
  } else if (take(Char.Plus)) {
    fewest = 1;
  } else if (take(Sign.Question)) {
    most = 1;
  } else if (!take(Sign.Star)) {
    return;
  }
  take(Sign.Question);
  emitRepeats(lift(mark), fewest, most);
}

function takeGroupName(): bool {
  const start = source.at;
  for (let point = peek(); point != Sign.Greater; point = peek()) {
    const isSign = point == Sign.Underscore || point == Sign.Dollar;
    const isWide = point > 0x7f && point != END;
    if (!isLetter(point) && !isSign && !isWide && !(isDigit(point) && source.at > start)) return false;
    advance();
  }
  return source.at > start && take(Sign.Greater);
}

function readGroup(depthLeft: i32): void {
  const start = source.at++;
  if (!depthLeft) exceed(Limit.Pattern);
  if (take(Sign.Question) && !take(Char.Colon)) {
    const mayBeNamed = take(Sign.Less);
    if (take(Sign.Equals) || take(Sign.Exclamation))
      refuse("cannot use lookaround (lookahead or lookbehind) in its pattern", start);
    else if (!mayBeNamed || !takeGroupName())
      refuse("has an unknown kind of group in its pattern (flags are the third argument)", start);
  }
  readAlternatives(depthLeft - 1);
  if (!take(Sign.CloseGroup)) refuse("has a ( without ) in its pattern", start);
}

/** The assertion that is next, or 0. */
function takeAssertion(): Assertion {
  if (take(Sign.Caret)) return Assertion.Start;
  if (take(Sign.Dollar)) return Assertion.End;
  const start = source.at;
  if (take(Char.Backslash) && isLetterOf(peek(), "b"))
    return advance() & 0x20 ? Assertion.Boundary : Assertion.NoBoundary;
  source.at = start;
  return 0;
}

function readTerm(depthLeft: i32): void {
  const assertion = takeAssertion();
  if (assertion) return emit(Op.Assert, assertion);
  const mark = scratchMark();
  const next = peek();
  if (next == Sign.OpenGroup) {
    readGroup(depthLeft);
  } else if (next == Char.OpenBracket) {
    emitTake(readClass());
  } else if (take(Char.Dot)) {
    emitTake(
      create<CharacterSet>().add(rangesPart(source.flags & PatternFlag.DotAll ? "" : LINE_BREAKS, true)),
    );
  } else if (positionIn("*+?{}]", next) < 0) {
    emitTake(create<CharacterSet>().add(readPart()));
  } else {
    refuseSign();
  }
  readRepeat(mark);
}

function refuseSign(): void {
  refuse("has a stray sign in its pattern (a backslash before it makes it plain)", source.at);
}

function instructionAt(mark: usize): Instruction {
  return changetype<Instruction>(state.scratchStart + mark);
}

function readAlternatives(depthLeft: i32): void {
  // Until their target is known, the jumps past the last alternative form a chain: each has the mark of the one before.
  let jump: usize = 0;
  while (true) {
    const mark = scratchMark();
    while (peek() != END && peek() != Sign.Bar && peek() != Sign.CloseGroup) readTerm(depthLeft);
    if (!take(Sign.Bar)) break;
    const code = lift(mark);
    emit(Op.Fork, <i32>code.length + 2 * INSTRUCTION);
    emitCopy(code);
    emit(Op.Jump, <i32>jump);
    jump = scratchMark() - INSTRUCTION;
  }
  while (jump) {
    const before = <usize>instructionAt(jump).argument;
    instructionAt(jump).argument = <i32>(scratchMark() - jump);
    jump = before;
  }
}

/** Null when the pattern is refused; `source` then says why. */
export function compilePattern(text: Span, flags: u32): Pattern | null {
  spend(text.length * 8);
  source.at = text.start;
  source.end = text.end;
  source.flags = flags;
  source.problemAt = 0;
  codeMark = scratchMark();
  readAlternatives(Size.PatternDepth);
  if (peek() != END) refuseSign();
  emit(Op.Accept, 0);
  const code = lift(codeMark);
  if (source.problemAt) return null;

  const pattern = create<Pattern>();
  const first = changetype<Instruction>(code.start);
  pattern.serial = ++serials;
  pattern.code = code.start;
  pattern.length = code.length / INSTRUCTION;
  pattern.flags = flags;
  pattern.isAnchored =
    first.op == Op.Assert && first.argument == Assertion.Start && !(flags & PatternFlag.Multiline);
  return pattern;
}
