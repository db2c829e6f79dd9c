// JSON Lines: the host's half of assembly/calls/lines.ts.

import { Limit, Outcome, Size, Slot } from "../assembly/ground/abi.js";
import { beginCall } from "./call.js";
import { endCall } from "./call-stack.js";
import { limitFailure } from "./failure.js";
import { inputAddress, roomForInput } from "./input.js";
import { type Address, bytes, doubles, stateAddress, wasm, wordAt } from "./instance.js";
import { asLogicError, LogicError } from "./logic-error.js";
import type { Program } from "./program.js";
import { reportedFailure } from "./result.js";
import { DEFAULT_SETTINGS, type Settings } from "./settings.js";
import { encoder } from "./text.js";

export interface LinesOptions {
  /** The number of the first line, for input that is part of a longer file. 1 by default. */
  firstLine?: number;
  /** Gives the records for which the rule holds, as they were written, instead of results. */
  filter?: boolean;
  /** Hears of each bad record. Its error line is written unless this returns false. */
  onError?: (error: LogicError, line: number) => boolean | void;
}

const LINE_FEED = 0x0a;
/** Small enough to stay in the processor's cache between being copied in and being read. */
const WINDOW = Size.Inbox >> 1;

class LineRun {
  private output = new Uint8Array(0);
  private length = 0;
  private line: number;
  private readonly mostOutput: number;

  constructor(
    private readonly settings: Settings,
    private readonly options: LinesOptions,
    inputLength: number,
  ) {
    this.line = (options.firstLine ?? 1) - 1;
    // `memoryBytes` bounds one record. A low one must not also bound how many there may be.
    this.mostOutput =
      inputLength + Math.max(settings.limits.memoryBytes, DEFAULT_SETTINGS.limits.memoryBytes);
  }

  private append(part: Uint8Array): void {
    const needed = this.length + part.length;
    if (needed > this.mostOutput) throw limitFailure(Limit.MemoryBytes, this.settings);
    if (needed > this.output.length) {
      const larger = new Uint8Array(Math.min(Math.max(needed, this.length * 2), this.mostOutput));
      larger.set(this.output.subarray(0, this.length));
      this.output = larger;
    }
    this.output.set(part, this.length);
    this.length = needed;
  }

  private reportBadRecord(thrown: unknown): void {
    const error = asLogicError(thrown);
    if (!(error instanceof LogicError)) throw error;
    if (this.options.onError?.(error, this.line) === false) return;
    this.append(encoder.encode(`${JSON.stringify({ error: error.message, line: this.line })}\n`));
  }

  runWindow(program: Address, window: Uint8Array): void {
    const { inputBytes } = this.settings.limits;
    if (window.length > Math.max(WINDOW, inputBytes + 2)) {
      this.line++;
      return this.reportBadRecord(limitFailure(Limit.InputBytes, this.settings));
    }
    beginCall(this.settings);
    try {
      const room = roomForInput(window.length + 1);
      room.set(window);
      room[window.length] = LINE_FEED;
      wasm.openLines(inputAddress, window.length + Number(window.at(-1) !== LINE_FEED), this.line);
      for (let outcome: Outcome | undefined; outcome !== Outcome.Null;) {
        let failure: unknown;
        try {
          outcome = wasm.runLines(program, inputBytes, this.options.filter === true);
          if (outcome === Outcome.Failed) failure = reportedFailure();
        } catch (error) {
          failure = error;
        }
        this.line = doubles[(stateAddress + Slot.LinesBefore) >> 3];
        const start = wordAt(stateAddress + Slot.OutputStart);
        this.append(bytes.subarray(start, start + wordAt(stateAddress + Slot.LinesOutput)));
        if (failure) this.reportBadRecord(failure);
      }
    } finally {
      endCall();
    }
  }

  finish(): Uint8Array {
    return this.length === this.output.length ? this.output : this.output.slice(0, this.length);
  }
}

/** The end of as many whole lines as fit a window, or of one line that does not. */
function windowEnd(input: Uint8Array, start: number): number {
  if (input.length - start <= WINDOW) return input.length;
  const lastBreak = input.subarray(start, start + WINDOW).lastIndexOf(LINE_FEED);
  return lastBreak >= 0
    ? start + lastBreak + 1
    : input.indexOf(LINE_FEED, start + WINDOW) + 1 || input.length;
}

export function runLines(program: Program, input: Uint8Array, options: LinesOptions): Uint8Array {
  const run = new LineRun(program.settings, options, input.length);
  program.refuseIfFreed();
  for (let start = 0; start < input.length;) {
    const end = windowEnd(input, start);
    run.runWindow(program.address, input.subarray(start, end));
    start = end;
  }
  return run.finish();
}
