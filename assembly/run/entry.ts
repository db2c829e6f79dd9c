// What the host calls to compile a rule and to run it.

import { Mode, Outcome } from "../abi";
import { compileInto, Program } from "../compile/program";
import { readJson } from "../json/reader";
import { allow, create, keepChain, startChain } from "../memory/arena";
import { copyBytes } from "../memory/bytes";
import { state } from "../state";
import { FAILED, NULL } from "../values/value";
import { putResult, reportFailure, reserveInput, simpleOutcome, startEvaluation } from "./call";
import { evaluate } from "./evaluate";

/** Nesting of JSON for each operator: an object and its array, and two more for the cases of a `switch`. */
const LEVELS_PER_OPERATOR = 4;
const COMPILE_STEPS: i64 = 100_000_000;
const COMPILE_BYTES: i64 = 256 << 20;

/** Returns the program, or 0 with a failure report in the scratch buffer. */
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
  program.dialect = mode & Mode.DialectMask;
  program.dataDepth = dataDepth;
  program.steps = <i64>steps;
  program.stepsPerByte = stepsPerByte;
  program.memoryBytes = <i64>memoryBytes;

  // The rule's strings are slices of its text, so the program keeps a copy.
  const source = reserveInput(length);
  copyBytes(source, text, length);
  startEvaluation(program, NULL, 0);
  // A tight budget is meant for evaluations, and must not keep a rule from compiling.
  state.steps = max(state.steps, COMPILE_STEPS) + <i64>length * 16;
  allow(max(program.memoryBytes, COMPILE_BYTES));
  state.dataDepth = dataDepth + ruleDepth * LEVELS_PER_OPERATOR;
  const rule = readJson(source, source + length, null, state.dataDepth);
  if (rule == FAILED || !compileInto(program, rule, length, mode, ruleDepth)) {
    reportFailure(" in the rule");
    return 0;
  }
  return keepChain(changetype<usize>(program));
}

/** Runs a program on JSON text, and gives JSON text. */
export function runText(program: Program, text: usize, length: usize): Outcome {
  const data = readJson(text, text + length, program.shape, program.dataDepth);
  if (data == FAILED) return reportFailure();
  startEvaluation(program, data, length);
  const result = evaluate(program.root);
  const outcome = simpleOutcome(result, Outcome.Json);
  if (outcome == Outcome.Json) putResult(result);
  return outcome;
}
