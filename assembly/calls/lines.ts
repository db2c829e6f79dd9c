// JSON Lines. The host hands over whole lines, a window at a time. The loop here runs until the window ends,
// a record fails or enough output has gathered, and the host then calls it again to go on.

import { Program } from "../compile/program";
import { Limit, Outcome } from "../ground/abi";
import { exceed } from "../ground/host";
import { state } from "../ground/state";
import { FAILED } from "../ground/value";
import { Char } from "../json/chars";
import { skipByteOrderMark } from "../json/reader";
import { skipSpace } from "../json/tokens";
import { checkUtf8 } from "../json/utf8";
import { markArena, rewindToMark } from "../memory/arena";
import { popScratch, putByte, putBytes, scratchMark } from "../memory/scratch";
import { isTruthy } from "../values/truth";
import { putResult, readDocument, reportFailure, runOnDocument } from "./call";

const ENOUGH_OUTPUT: usize = 64 << 10;

/** The end of the line at `at`. Its top bit is set when the line may hold more than ASCII. */
@inline
function scanLine(at: usize): usize {
  let seen = i8x16.splat(0);
  for (; ; at += 16) {
    const bytes = v128.load(at);
    seen = v128.or(seen, bytes);
    const breaks = i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(<i8>Char.LineFeed)));
    if (breaks) return (at + ctz(breaks)) | (usize(i8x16.bitmask(seen) != 0) << 31);
  }
  return unreachable();
}

/** Every line of the window, the last too, must end in a line feed. */
export function openLines(start: usize, length: usize, linesBefore: f64): void {
  state.nextLine = start;
  state.linesEnd = start + length;
  state.linesBefore = linesBefore;
  markArena();
}

/**
 * Leaves a line of output for each record in the scratch buffer, `state.linesOutput` bytes in all: its result,
 * or with `filter` the record itself if the result is true. A failure's report is left at `state.result`.
 */
export function runLines(program: Program, inputBytes: usize, filter: bool): Outcome {
  popScratch((state.linesOutput = 0));
  while (state.nextLine < state.linesEnd && scratchMark() < ENOUGH_OUTPUT) {
    const scanned = scanLine(state.nextLine);
    const end = scanned & i32.MAX_VALUE;
    const start = skipByteOrderMark(state.nextLine, end);
    state.nextLine = end + 1;
    state.linesBefore++;
    store<u8>(end, 0);
    if (skipSpace(start) == end) continue;
    if (end - start > inputBytes) exceed(Limit.InputBytes);
    rewindToMark();
    const isRead = (scanned == end || checkUtf8(start, end)) && readDocument(program, start, end - start);
    const result = isRead ? runOnDocument(program, program.root) : FAILED;
    if (result == FAILED) return reportFailure(" in the data", <u64>state.linesBefore);
    if (!filter) putResult(result);
    else if (isTruthy(result)) putBytes(start, end - start - usize(load<u8>(end - 1) == Char.Return));
    else continue;
    putByte(Char.LineFeed);
    state.linesOutput = scratchMark();
  }
  return state.nextLine < state.linesEnd ? Outcome.Json : Outcome.Null;
}
