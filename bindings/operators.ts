// Custom operators: the host's half of assembly/operators/custom.ts.

import { Limit, Slot } from "../assembly/ground/abi.js";
import { callDepth, currentObject, exceed, settings } from "./call-stack.js";
import { explainOverflow, Failure, invalidArguments, LIMIT_EXCEEDED } from "./failure.js";
import { type Address, stateAddress, wasm } from "./instance.js";
import type { Json } from "./json.js";
import { messageOf } from "./loading/diagnosis.js";
import { asLogicError, LogicError } from "./logic-error.js";
import { failureFrom } from "./result.js";
import type { HostOperators } from "./settings.js";
import { copyIn } from "./values/copy-in.js";
import { valueAt } from "./values/copy-out.js";

export interface OperatorContext {
  /** A copy of the current data: the document, or inside an iterator the item. */
  readonly data: Json;
}

/** A function gets its arguments' values. A lazy operator gets functions that compute them, on any data. */
export type Operator =
  | ((args: Json[], context: OperatorContext) => Json)
  | { lazy: (args: ((data?: Json) => Json)[], context: OperatorContext) => Json };

let innermost: Invocation | undefined;

function result(): Address {
  return stateAddress + Slot.Result;
}

function isLimit(error: unknown): error is Failure | LogicError {
  return (error instanceof Failure || error instanceof LogicError) && error.type === LIMIT_EXCEEDED;
}

/** One run of an operator. The module can serve it only while nothing else is running on top of it. */
class Invocation implements OperatorContext {
  readonly #depth = callDepth;
  #data: Json | undefined;
  /** It unwound part of the module's stack, so the evaluation must end even if the operator catches it. */
  #fatal: unknown;
  #operandError: unknown;
  #operandFailure: Failure | undefined;

  get data(): Json {
    return (this.#data ??= this.#reenter("context.data", () => {
      if (!wasm.readCurrentData()) copyIn(currentObject, null, result(), "the data", false);
      return valueAt(result());
    }));
  }

  #reenter<T>(what: string, action: () => T): T {
    if (innermost !== this || callDepth !== this.#depth) {
      throw asLogicError(
        invalidArguments(`${what} can only be used directly by its operator, while it runs`),
      );
    }
    if (this.#fatal) throw asLogicError(this.#fatal);
    try {
      return action();
    } catch (thrown) {
      const error = explainOverflow(thrown);
      if (isLimit(error)) this.#fatal = error;
      throw asLogicError(error);
    }
  }

  #runOperand(node: Address, position: number, data: unknown): Json {
    return this.#reenter("a lazy argument", () => {
      if (data !== undefined) copyIn(data, null, result(), "the data of a lazy argument", false);
      let succeeded: number;
      try {
        succeeded = wasm.runOperand(node, position, data !== undefined);
      } catch (error) {
        throw (this.#fatal = explainOverflow(error));
      }
      if (succeeded) return valueAt(result());
      this.#operandFailure = failureFrom(valueAt(result()));
      throw (this.#operandError = asLogicError(this.#operandFailure));
    });
  }

  /** @internal Leaves the operator's value in the module, or returns why there is none. */
  static run(name: string, operator: Operator, operands: Address, count: number): Failure | undefined {
    const outer = innermost;
    const invocation = (innermost = new Invocation());
    try {
      let value: unknown;
      if (typeof operator === "function") {
        const args: Json[] = [];
        for (let i = 0; i < count; i++) args.push(valueAt(operands + i * 8));
        value = operator(args, invocation);
      } else {
        const operand = (_: unknown, i: number) => (data?: Json) => invocation.#runOperand(operands, i, data);
        value = operator.lazy(Array.from({ length: count }, operand), invocation);
      }
      if (invocation.#fatal) throw invocation.#fatal;
      innermost = outer;
      refusePromise(name, value);
      copyIn(value, null, result(), `the result of ${name}`, false);
      return undefined;
    } catch (thrown) {
      const error = explainOverflow(thrown);
      if (invocation.#fatal || isLimit(error)) throw invocation.#fatal ?? error;
      const operandFailure = error === invocation.#operandError ? invocation.#operandFailure : undefined;
      return operandFailure ?? (error instanceof Failure ? error : failureOf(name, error));
    } finally {
      innermost = outer;
    }
  }
}

function refusePromise(name: string, value: unknown): void {
  if (typeof value !== "object" || typeof (value as PromiseLike<unknown> | null)?.then !== "function") return;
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

/** An engine's operators. It never changes, so that rules keep the operators they were compiled with. */
export class OperatorTable implements HostOperators {
  private readonly names: string[];
  private readonly operators: Operator[];
  lastFailure: Failure | undefined;

  constructor(table: ReadonlyMap<string, Operator>) {
    this.names = [...table.keys()];
    this.operators = [...table.values()];
  }

  find(name: string): number {
    const id = this.names.indexOf(name);
    return id < 0 ? id : id * 2 + (typeof this.operators[id] === "function" ? 0 : 1);
  }

  call(id: number, operands: Address, count: number): boolean {
    // An operator that calls the engine nests rules as surely as writing them inside each other.
    if (callDepth > settings.limits.ruleDepth) exceed(Limit.RuleDepth);
    const failure = Invocation.run(this.names[id], this.operators[id], operands, count);
    if (!failure) return true;
    copyIn(failure.caught ?? failure.thrown ?? { type: failure.type }, null, result(), "the error", false);
    this.lastFailure = failure;
    return false;
  }
}
