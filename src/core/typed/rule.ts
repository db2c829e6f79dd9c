import { runOnValue } from "../../../bindings/evaluation.js";
import type { Json } from "../../../bindings/json.js";
import { type LinesOptions, runLines } from "../../../bindings/lines.js";
import { asLogicError } from "../../../bindings/logic-error.js";
import type { Program } from "../../../bindings/program.js";
import { parseJson } from "../../../bindings/text.js";
import type { Explanation } from "../explain/explanation.js";
import { Inspector } from "../explain/inspector.js";
import type { RuleNode } from "../explain/outline.js";
import type { TracedResult } from "../explain/trace.js";
import { Handle } from "../../common/handle.js";
import { asBytes, asTextOrBytes } from "../arguments.js";
import { Data } from "./data.js";
import { checkedLinesOptions } from "./options.js";

/** A rule that was compiled once, by `compile` or `parseLogic`. */
export class Rule extends Handle {
  readonly #program: Program;
  readonly #live: Json | undefined;
  #inspector: Inspector | undefined;

  /** @internal `live` is the rule as it was given, if that holds values that JSON lacks. */
  constructor(program: Program, live?: Json) {
    super();
    this.#live = live;
    this.#program = program;
  }

  /** Evaluates the rule on a JavaScript value or a `Data`. Only what the rule does read is looked at. */
  evaluate(data?: unknown): Json {
    try {
      return runOnValue(this.#program, data, Data.documentOf(data));
    } catch (error) {
      throw asLogicError(error);
    }
  }

  /** Evaluates the rule on JSON text or its UTF-8 bytes, and gives JSON text. */
  evaluateText(json: string | Uint8Array): string {
    try {
      return this.#program.runText(asTextOrBytes(json, "the data"));
    } catch (error) {
      throw asLogicError(error);
    }
  }

  /** Gives a result line for each record of JSON Lines, and `{"error":…,"line":N}` for a bad one. */
  evaluateLines(jsonLines: Uint8Array, options: LinesOptions = {}): Uint8Array {
    try {
      return runLines(this.#program, asBytes(jsonLines, "the lines"), checkedLinesOptions(options));
    } catch (error) {
      throw asLogicError(error);
    }
  }

  #inspect<T>(use: (inspector: Inspector) => T): T {
    try {
      this.#program.refuseIfFreed();
      return use((this.#inspector ??= new Inspector(this.#program.source, this.#program.settings)));
    } catch (error) {
      throw asLogicError(error);
    }
  }

  /** Every step of an evaluation of the rule as written. An error while it runs is reported, not thrown. */
  trace(data?: unknown): TracedResult {
    return this.#inspect((inspector) => inspector.trace(data, Data.documentOf(data)));
  }

  /** The result, with the conditions that decided it and the values that they read. */
  explain(data?: unknown): Explanation {
    return this.#inspect((inspector) => inspector.explain(data, Data.documentOf(data)));
  }

  /** The rule as a tree, on which to show a trace, an explanation or problems. */
  outline(): RuleNode {
    return this.#inspect((inspector) => inspector.outline());
  }

  /** The paths that the rule can read, from the root. `*` is any item, or a key that the rule computes. */
  get variables(): readonly string[] {
    return this.#inspect((inspector) => inspector.reads.paths);
  }

  /** Whether some path is known only when the rule runs. */
  get hasComputedPaths(): boolean {
    return this.#inspect((inspector) => inspector.reads.areComputed);
  }

  /** The rule as people would write it: `age >= 18 and country in ["US", "CA"]`. */
  override toString(): string {
    return this.#inspect((inspector) => inspector.text);
  }

  /** The rule as it was written, so that it can be stored or be part of another rule. */
  toJSON(): Json {
    return this.#live ?? parseJson(this.#program.source);
  }

  free(): void {
    this.#program.free();
    this.#inspector?.free();
  }
}
