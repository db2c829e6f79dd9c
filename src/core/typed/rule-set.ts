import { runSet } from "../../../bindings/evaluation.js";
import type { Json } from "../../../bindings/json.js";
import { asLogicError, type LogicError } from "../../../bindings/logic-error.js";
import type { Program } from "../../../bindings/program.js";
import { Handle } from "../../common/handle.js";
import { Data } from "./data.js";

/** Many rules, made by `compileSet`, that run over one read of the data. */
export class RuleSet extends Handle {
  readonly #program: Program;
  readonly #count: number;

  /** @internal */
  constructor(program: Program, count: number) {
    super();
    this.#program = program;
    this.#count = count;
  }

  /** Each rule's result, in order. A rule that fails gives its error, and the rest go on. */
  evaluate(data?: unknown): (Json | LogicError)[] {
    try {
      return runSet(this.#program, this.#count, data, Data.documentOf(data));
    } catch (error) {
      throw asLogicError(error);
    }
  }

  free(): void {
    this.#program.free();
  }
}
