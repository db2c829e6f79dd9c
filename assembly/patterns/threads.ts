// Advances all the threads of a pattern over one character. A thread is the address of the instruction that took
// the character before. No instruction runs twice in a round, so a round costs at most the pattern's length.

import { spend } from "../ground/limits";
import { Value } from "../ground/value";
import { popScratch, pushValue, scratchMark } from "../memory/scratch";
import { CharacterSet, followingCase, inRanges, LINE_BREAKS, wordCharacters } from "./character-set";
import { Assertion, Instruction, INSTRUCTION, Op, Pattern, PatternFlag } from "./pattern";
import { END } from "./source";

/** What assertions ask about the character on either side of a place. */
export const enum Side {
  /** The start or end of the text, or of a line under the flag `m`. */
  Edge,
  Word,
  Other,
}

/** In place of a count of threads: one has reached the pattern's end. */
export const ACCEPTED = -1;

/** No character of Unicode has more than four cases. */
const MOST_CASES: usize = 4;
const cases = memory.data(<i32>MOST_CASES * 4, 4);

/** An instruction that a thread comes to is marked with this, and one that takes the character with one more. */
let round: i64 = 0;

/** Whether this is among the threads that the last round left. */
@inline
export function hasSurvived(thread: usize): bool {
  return changetype<Instruction>(thread).round > round;
}

export function sideOf(pattern: Pattern, point: u32): Side {
  if (point == END || (pattern.flags & PatternFlag.Multiline && inRanges(LINE_BREAKS, point)))
    return Side.Edge;
  return inRanges(wordCharacters((pattern.flags & PatternFlag.IgnoreCase) != 0), point)
    ? Side.Word
    : Side.Other;
}

export function assertionsBetween(before: Side, after: Side): u32 {
  const edges = (before == Side.Edge ? Assertion.Start : 0) | (after == Side.Edge ? Assertion.End : 0);
  return edges | ((before == Side.Word) != (after == Side.Word) ? Assertion.Boundary : Assertion.NoBoundary);
}

/** Lists at `cases` the characters that count as this one, and tells how many they are. */
function listCases(pattern: Pattern, point: u32): usize {
  let count: usize = 0;
  let other = point;
  do {
    store<u32>(cases + count++ * 4, other);
    if (pattern.flags & PatternFlag.IgnoreCase) other = followingCase(other);
  } while (other != point && count < MOST_CASES);
  return count;
}

/**
 * Runs `count` threads at `threads`, and one from the pattern's start. Writes those that take the character at
 * `survivors`, and tells how many they are.
 */
export function runRound(
  pattern: Pattern,
  threads: usize,
  count: usize,
  assertions: u32,
  point: u32,
  survivors: usize,
): i32 {
  const caseCount: usize = point == END ? 0 : listCases(pattern, point);
  const mark = scratchMark();
  let survivorCount = 0;
  round += 2;
  pushValue(pattern.code);
  for (let i: usize = 0; i < count; i++) pushValue(load<usize>(threads + i * 4) + INSTRUCTION);
  while (scratchMark() > mark) {
    let instruction = changetype<Instruction>(<usize>load<Value>(popScratch(scratchMark() - 8)));
    while (instruction.round < round) {
      const at = changetype<usize>(instruction);
      const op = instruction.op;
      const argument = instruction.argument;
      instruction.round = round;
      spend(2);
      if (op == Op.Accept) {
        popScratch(mark);
        return ACCEPTED;
      }
      if (op == Op.Take && changetype<CharacterSet>(<usize>argument).takes(cases, caseCount)) {
        instruction.round++;
        store<usize>(survivors + survivorCount++ * 4, at);
      }
      if (op == Op.Take || (op == Op.Assert && !(assertions & argument))) break;
      if (op == Op.Fork) pushValue(at + argument);
      instruction = changetype<Instruction>(at + (op == Op.Jump ? argument : INSTRUCTION));
    }
  }
  return survivorCount;
}
