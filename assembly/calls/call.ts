// The life of a call from the host: its memory, its budget, and handing its result back. A call may start
// while another waits on user code. The waiting one's state is then saved in the arena, below the new call.

import { defineDialects } from "../compile/dialect-table";
import { defineOperators } from "../compile/operator-table";
import { Program } from "../compile/program";
import { Limit, Outcome, Size } from "../ground/abi";
import { exceed } from "../ground/host";
import { Node } from "../ground/node";
import { state, State } from "../ground/state";
import { asDouble, FAILED, FALSE, isDouble, isNullish, TRUE, Value } from "../ground/value";
import { readJson } from "../json/reader";
import { listEscapes } from "../json/tokens";
import { listPackings } from "../json/utf16";
import { putValue } from "../json/writer";
import { allocate, allow, allowanceLeft, raiseFloor, rewindTo, startArena } from "../memory/arena";
import { seedHashes } from "../memory/bytes";
import { freeBlock, startHeap } from "../memory/heap";
import { clearScratch, scratchMark, startScratch } from "../memory/scratch";
import { toJsonText } from "../run/coerce";
import { evaluate } from "../run/evaluate";
import { failureReport } from "../run/messages";
import { newScope } from "../run/scope";

const UNLIMITED: i64 = i64.MAX_VALUE >> 2;
/** Scans read a little past the end of the input. */
const INPUT_PADDING: usize = 64;
/** Nesting of JSON for each operator: an object and its array, and two more for the cases of a `switch`. */
const LEVELS_PER_OPERATOR = 4;
const COMPILE_STEPS: i64 = 100_000_000;
const COMPILE_BYTES: i64 = 256 << 20;

let inbox: usize = 0;

/** Sets the module up. Returns the address of the fixed buffer for short input. */
export function start(randomSeed: f64): usize {
  seedHashes(randomSeed);
  listEscapes();
  listPackings();
  startHeap();
  startArena();
  startScratch(true);
  state.steps = UNLIMITED;
  inbox = reserveInput(Size.Inbox);
  defineOperators();
  defineDialects();
  raiseFloor();
  return inbox;
}

export function stateAddress(): usize {
  return changetype<usize>(state);
}

/** Room for input, which lasts until the call ends. */
export function reserveInput(length: usize): usize {
  return allocate(length + INPUT_PADDING);
}

/** Ends a call. Its result stays readable until the next one. */
export function endCall(): void {
  rewindTo(state.floorChunk, state.floorTop);
  clearScratch();
  state.steps = UNLIMITED;
  state.inputStart = state.places = 0;
  state.openRecord = state.lastRecord = null;
  state.isSpeculating = state.hasHandles = false;
}

export function suspendCall(): void {
  const saved = allocate(offsetof<State>());
  memory.copy(saved, changetype<usize>(state), offsetof<State>());
  // This may find no memory, so it comes before any change.
  startScratch(false);
  raiseFloor();
  state.outer = saved;
  endCall();
}

export function resumeCall(): void {
  freeBlock(state.scratchStart);
  memory.copy(changetype<usize>(state), state.outer, offsetof<State>());
}

/** Starts the budget of one evaluation. Reading the data came before, with a budget of its own. */
@inline
export function startEvaluation(program: Program, data: Value, inputLength: usize): void {
  state.dialect = program.dialect;
  state.dataDepth = program.dataDepth;
  state.isLive = program.isLive;
  state.now = 0;
  state.scope = newScope(null, data);
  state.steps = program.steps + program.stepsPerByte * <i64>inputLength;
  allow(program.memoryBytes);
}

/** Values take a few times the room of their text, and twelve times in text that is made to. */
@inline
export function allowForReading(length: usize, steps: i64, memoryBytes: i64): void {
  // Only numbers that the host must parse cost more steps than this.
  state.steps = max(steps, COMPILE_STEPS) + <i64>length * 2;
  allow(max(memoryBytes, <i64>Size.Document));
}

/** Reads JSON text into `state.document`. */
@inline
export function readDocument(program: Program, text: usize, length: usize): bool {
  allowForReading(length, program.steps, program.memoryBytes);
  state.documentLength = length;
  state.documentIsPruned = program.shape != null;
  return (state.document = readJson(text, text + length, program.shape, program.dataDepth)) != FAILED;
}

/** One evaluation, of the program's rule or of one of its set. */
@inline
export function runOnDocument(program: Program, root: Node): Value {
  startEvaluation(program, state.document, state.documentLength);
  const result = evaluate(root);
  if (state.steps < 0) exceed(Limit.Steps);
  return result;
}

/** A tight budget is meant for evaluations, and must not keep a rule from compiling. */
export function allowForCompiling(program: Program, length: usize): void {
  state.steps = max(program.steps, COMPILE_STEPS) + <i64>length * 16;
  allow(max(program.memoryBytes, COMPILE_BYTES));
  state.dataDepth = program.dataDepth + program.ruleDepth * LEVELS_PER_OPERATOR;
}

export function liftLimits(): void {
  state.steps = UNLIMITED;
  allow(UNLIMITED);
}

/** Leaves the failure's report at `state.result`, as a string of JSON. */
export function reportFailure(source: string = " in the data", firstLine: u64 = 1): Outcome {
  // The report wraps what was thrown in one more object.
  state.dataDepth = max(state.dataDepth, 1) + 1;
  if (!state.failureNode) liftLimits();
  else allow(allowanceLeft() + 4096);
  state.result = toJsonText(failureReport(source, firstLine));
  return Outcome.Failed;
}

/** The outcome of a result that needs no writing, or `otherwise`. */
@inline
export function simpleOutcome(value: Value, otherwise: Outcome): Outcome {
  if (value == TRUE) return Outcome.True;
  if (value == FALSE) return Outcome.False;
  if (value == FAILED) return reportFailure();
  state.result = value;
  if (isDouble(value)) return isFinite(asDouble(value)) ? Outcome.Number : Outcome.Null;
  return isNullish(value) ? Outcome.Null : otherwise;
}

/** Ends the call at once if the outcome is all of the result, which saves the host a crossing. */
@inline
export function endIfComplete(outcome: Outcome): Outcome {
  if (outcome <= Outcome.Number) endCall();
  return outcome;
}

/** Writes a result, which counts against the memory limit even when the buffer had room for it. */
export function putResult(value: Value): void {
  const mark = scratchMark();
  putValue(value);
  if (<i64>(scratchMark() - mark) > allowanceLeft()) exceed(Limit.MemoryBytes);
}
