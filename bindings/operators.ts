// Custom operators: the host's half of assembly/operators/custom.ts.

import { Layout, Limit, Slot } from "../assembly/ground/abi.js";
import { callDepth, exceed, settings, usesHandles } from "./call-stack.js";
import { explainOverflow, Failure, invalidArguments, LIMIT_EXCEEDED } from "./failure.js";
import { type Address, stateAddress, wasm, words } from "./instance.js";
import type { Json } from "./json.js";
import { messageOf } from "./loading/diagnosis.js";
import { asLogicError, LogicError } from "./logic-error.js";
import type { Operator, OperatorContext } from "./operator-types.js";
import { failureFrom } from "./result.js";
import type { HostOperators } from "./settings.js";
import { valueAt } from "./values/read.js";
import { isLive, keepsJavaScriptValues } from "./values/view.js";
import { Extent, writeValue } from "./values/write.js";

/** The number of the operator that is running. Storing the `Invocation` itself would cost the collector more. */
let innermost = 0;
let lastNumber = 0;

function result(): Address {
  return stateAddress + Slot.Result;
}

/** An operator may take time in proportion to a string that it gets. A container is paid for as it is built. */
function handOver(at: Address): Json {
  const value = valueAt(at);
  const length = typeof value === "string" ? String(value).length : 0;
  if (length > 64) wasm.spendOnValues(length >> 1, 0);
  return value;
}

function endsCall(error: unknown): boolean {
  if (error instanceof Failure && error.isOfData) return true;
  return (error instanceof Failure || error instanceof LogicError) && error.type === LIMIT_EXCEEDED;
}

/**
 * Hands an operator's value to the module. Unless objects are live it is copied at once, since the operator may
 * change it later. Each is an input of its own, and takes of the evaluation's memory.
 */
function putResult(value: unknown, subject: string, extent?: Extent): void {
  extent ??= usesHandles && isLive() ? Extent.ShortText : Extent.Whole;
  if (typeof value === "number" || typeof value === "boolean")
    return writeValue(value, result(), extent, subject);
  const counter = (stateAddress + Slot.ReadLength) >> 2;
  const before = words[counter];
  words[counter] = 0;
  try {
    writeValue(value, result(), extent, subject);
    wasm.spendOnValues(0, Layout.Cell + words[counter]);
  } finally {
    words[counter] = before;
  }
}

interface Entry {
  readonly name: string;
  readonly operator: Operator;
  /** What errors call its value. */
  readonly subject: string;
}

/** One run of an operator. The module can serve it only while nothing else is running on top of it. */
class Invocation implements OperatorContext {
  readonly #number = (lastNumber = (lastNumber % 2 ** 29) + 1);
  readonly #depth = callDepth;
  #data: Json | undefined;
  /** It unwound part of the module's stack, so the evaluation must end even if the operator catches it. */
  #fatal: unknown;
  #operandError: unknown;
  #operandFailure: Failure | undefined;

  get data(): Json {
    return (this.#data ??= this.#reenter("context.data", () => {
      wasm.readCurrentData();
      try {
        return handOver(result());
      } catch (error) {
        // The operator chose to read it, and may go on without.
        throw error instanceof Failure ? Object.assign(error, { isOfData: false }) : error;
      }
    }));
  }

  #reenter<T>(what: string, action: () => T): T {
    if (innermost !== this.#number || callDepth !== this.#depth) {
      throw asLogicError(
        invalidArguments(`${what} can only be used directly by its operator, while it runs`),
      );
    }
    if (this.#fatal) throw asLogicError(this.#fatal);
    try {
      return action();
    } catch (thrown) {
      const error = explainOverflow(thrown);
      if (endsCall(error)) this.#fatal = error;
      throw asLogicError(error);
    }
  }

  #runOperand(node: Address, position: number, data: unknown): Json {
    return this.#reenter("a lazy argument", () => {
      if (data !== undefined) putResult(data, "the data of a lazy argument");
      let succeeded: number;
      try {
        succeeded = wasm.runOperand(node, position, data !== undefined);
      } catch (error) {
        throw (this.#fatal = explainOverflow(error));
      }
      if (succeeded) return handOver(result());
      this.#operandFailure = failureFrom(valueAt(result()));
      throw (this.#operandError = asLogicError(this.#operandFailure));
    });
  }

  /** @internal Leaves the operator's value in the module, or returns why there is none. */
  static run(entry: Entry, operands: Address, count: number): Failure | undefined {
    const { name, operator } = entry;
    const outer = innermost;
    const invocation = new Invocation();
    innermost = invocation.#number;
    try {
      let value: unknown;
      if (typeof operator === "function") {
        const args = new Array<Json>(count);
        for (let i = 0; i < count; i++) args[i] = handOver(operands + i * 8);
        value = operator(args, invocation);
      } else {
        const operand = (_: unknown, i: number) => (data?: Json) => invocation.#runOperand(operands, i, data);
        value = operator.lazy(Array.from({ length: count }, operand), invocation);
      }
      if (callDepth !== invocation.#depth) invocation.#fatal ??= endedByHost(name);
      if (invocation.#fatal) throw invocation.#fatal;
      innermost = outer;
      if (typeof value === "object" && !keepsJavaScriptValues()) refusePromise(name, value);
      putResult(value, entry.subject);
      return undefined;
    } catch (thrown) {
      if (callDepth !== invocation.#depth) invocation.#fatal ??= endedByHost(name);
      const error = explainOverflow(thrown);
      if (invocation.#fatal || endsCall(error)) throw invocation.#fatal ?? error;
      const operandFailure = error === invocation.#operandError ? invocation.#operandFailure : undefined;
      return operandFailure ?? (error instanceof Failure ? error : failureOf(name, error));
    } finally {
      innermost = outer;
    }
  }
}

function endedByHost(name: string): Failure {
  return new Failure(LIMIT_EXCEEDED, `Limit exceeded: the host ended a call that the operator ${name} made`);
}

function refusePromise(name: string, value: unknown): void {
  if (typeof (value as PromiseLike<unknown> | null)?.then !== "function") return;
  // Nobody will wait for it, so its rejection must not end the process.
  Promise.resolve(value).catch(() => {});
  const advice = "operators are synchronous, so await the value first and pass it in the data";
  throw new Failure("Operator Error", `Operator error: ${name} returned a promise: ${advice}`);
}

/** A string, or anything with a `type`, counts as thrown by the rule. */
function failureOf(name: string, error: unknown): Failure {
  const { type, message } = Object(error) as { type?: unknown; message?: unknown };
  const ownType = typeof error === "string" ? error : typeof type === "string" ? type : undefined;
  const text = (message === undefined ? ownType : undefined) ?? messageOf(error);
  const failure = new Failure(ownType ?? "Operator Error", `Operator error: ${name}: ${text}`);
  return Object.assign(failure, { cause: error, caught: { type: failure.type, message: text } });
}

/** The operator with a name, if there is one. Its answers must not change, as a rule may be compiled again. */
export type OperatorLookup = (name: string) => Operator | undefined;

/** The operators that rules have used, by number. */
export class OperatorTable implements HostOperators {
  private readonly entries: Entry[] = [];
  private readonly ids = new Map<string, number>();
  lastFailure: Failure | undefined;

  constructor(readonly lookUp: OperatorLookup) {}

  find(name: string): number {
    const operator = this.lookUp(name);
    if (!operator) return -1;
    if (!this.ids.has(name)) {
      this.ids.set(name, this.entries.push({ name, operator, subject: `the result of ${name}` }) - 1);
    }
    return (this.ids.get(name) as number) * 2 + (typeof operator === "function" ? 0 : 1);
  }

  call(id: number, operands: Address, count: number): boolean {
    // An operator that calls the engine nests rules as surely as writing them inside each other.
    if (callDepth > settings.limits.ruleDepth) exceed(Limit.RuleDepth);
    const failure = Invocation.run(this.entries[id], operands, count);
    if (!failure) return true;
    putResult(failure.caught ?? failure.thrown ?? { type: failure.type }, "the error", Extent.Whole);
    this.lastFailure = failure;
    return false;
  }
}
