import { Limit, Size } from "../assembly/ground/abi.js";
import type { Json } from "./json.js";
import { type Limits, memoryCeiling } from "./limits.js";

/** Why a call failed. It is no `Error`: the public APIs turn it into a string or a `LogicError`. */
export class Failure {
  declare readonly pointer?: string;
  declare readonly operator?: string;
  declare readonly thrown?: Json;
  /** The cause and the place, where `message` leaves them out. */
  declare readonly detail?: string;
  declare readonly cause?: unknown;
  /** What `try` sees of a custom operator's error. */
  declare readonly caught?: Json;
  /** The data could not be read, which fails the whole call and not just one rule or operator. */
  declare isOfData?: boolean;

  constructor(
    readonly type: string,
    readonly message: string,
    readonly limit?: Limit,
  ) {}
}

export function invalidArguments(problem: string): Failure {
  return new Failure("Invalid Arguments", `Invalid arguments: ${problem}`);
}

export function usedAfterFree(noun: string): Failure {
  return new Failure("Freed", `Invalid arguments: this ${noun} was used after free()`);
}

export function isStackOverflow(error: unknown): boolean {
  const { name, message } = Object(error) as Partial<Error>;
  if (name === "LogicError" || typeof message !== "string") return false;
  return /^Maximum call stack|^too much recursion/.test(message);
}

export const LIMIT_EXCEEDED = "Limit Exceeded";

export function limitFailure(limit: Limit, { limits }: { limits: Limits }): Failure {
  const reasons: Record<Limit, string> = {
    [Limit.InputBytes]: `inputBytes: the input is larger than ${limits.inputBytes} bytes`,
    [Limit.DataDepth]: `dataDepth: a value is nested more than ${limits.dataDepth} deep`,
    [Limit.RuleDepth]: `ruleDepth: the rule is nested more than ${limits.ruleDepth} operators deep`,
    [Limit.Steps]: `steps: the evaluation takes more than ${limits.steps} steps`,
    [Limit.MemoryBytes]: `memoryBytes: the evaluation needs more than ${limits.memoryBytes} bytes`,
    [Limit.Heap]: `memoryBytes: the engine cannot get more memory, of the ${memoryCeiling(limits)} bytes that its limits allow in all`,
    [Limit.Pattern]: `a pattern has more than ${Size.Pattern} parts once its repeats are written out, or groups nested more than ${Size.PatternDepth} deep`,
  };
  return new Failure(LIMIT_EXCEEDED, `Limit exceeded: ${reasons[limit]}`, limit);
}

/** Limits can be set higher than the machine's stack allows. Running out of it is then a limit's error too. */
export function explainOverflow(error: unknown): unknown {
  if (!isStackOverflow(error)) return error;
  return new Failure(LIMIT_EXCEEDED, "Limit exceeded: ruleDepth or dataDepth: the call stack is full");
}
