// What the host calls to compile a rule and to run it.

import { traitsOf } from "../compile/dialect-table";
import { compileInto, Program } from "../compile/program";
import { Mode, Outcome } from "../ground/abi";
import { state } from "../ground/state";
import { FAILED, NULL, Value } from "../ground/value";
import { readJson } from "../json/reader";
import { checkUtf8 } from "../json/utf8";
import { create, keepChain, startChain } from "../memory/arena";
import { copyBytes } from "../memory/bytes";
import {
  allowForCompiling,
  allowForReading,
  endIfComplete,
  putResult,
  readDocument,
  reportFailure,
  reserveInput,
  runOnDocument,
  simpleOutcome,
  startEvaluation,
} from "./call";

/** Returns the program, or 0 with a failure report. */
export function compile(
  text: usize,
  length: usize,
  mode: Mode,
  dataDepth: i32,
  ruleDepth: i32,
  steps: f64,
  stepsPerByte: i32,
  memoryBytes: f64,
): usize {
  startChain(512 + min<usize>(length, 1 << 20) * 24);
  const program = create<Program>();
  program.dialect = traitsOf(mode & Mode.DialectMask);
  program.isLive = (mode & Mode.Live) != 0;
  program.dataDepth = dataDepth;
  program.ruleDepth = ruleDepth;
  program.steps = <i64>steps;
  program.stepsPerByte = stepsPerByte;
  program.memoryBytes = <i64>memoryBytes;

  // The rule's strings are slices of its text, so the program keeps a copy.
  const source = reserveInput(length);
  copyBytes(source, text, length);
  startEvaluation(program, NULL, 0);
  allowForCompiling(program, length);
  const rule = readJson(source, source + length, null, state.dataDepth);
  if (rule == FAILED || !compileInto(program, rule, length, mode)) {
    reportFailure(" in the rule");
    return 0;
  }
  return keepChain(changetype<usize>(program));
}

/** False, with a failure report, unless bytes from the user are UTF-8. */
export function checkEncoding(text: usize, length: usize): bool {
  return checkUtf8(text, text + length) || reportFailure() != Outcome.Failed;
}

/** Runs a program on JSON text, and gives JSON text. */
export function runText(program: Program, text: usize, length: usize): Outcome {
  const result = readDocument(program, text, length) ? runOnDocument(program, program.root) : FAILED;
  const outcome = simpleOutcome(result, Outcome.Json);
  if (outcome == Outcome.Json) putResult(result);
  return endIfComplete(outcome);
}

@unmanaged
class KeptDocument {
  value: Value;
  length: usize;
}

/** Parses a whole document to keep. Returns it, or 0 with a failure report. */
export function keepDocument(
  text: usize,
  length: usize,
  dataDepth: i32,
  steps: f64,
  memoryBytes: f64,
): usize {
  startChain(256 + min<usize>(length, 1 << 20) * 6);
  const kept = create<KeptDocument>();
  const source = reserveInput(length);
  copyBytes(source, text, length);
  kept.length = length;
  allowForReading(length, <i64>steps, <i64>memoryBytes);
  kept.value = readJson(source, source + length, null, (state.dataDepth = dataDepth));
  if (kept.value != FAILED) return keepChain(changetype<usize>(kept));
  reportFailure();
  return 0;
}
