// The API of @goplasmatic/datalogic: JSON text in and out, and errors thrown as strings.

import { Mode, Purpose } from "../../assembly/ground/abi.js";
import { explainOverflow, Failure } from "../../bindings/failure.js";
import { traceText } from "../../bindings/inspection/trace.js";
import { ProgramCache } from "../../bindings/program-cache.js";
import { Program } from "../../bindings/program.js";
import { DEFAULT_SETTINGS, type Settings, withPurpose } from "../../bindings/settings.js";
import { asText } from "./arguments.js";
import { Handle } from "../common/handle.js";

const plainRules = /* @__PURE__ */ new ProgramCache(DEFAULT_SETTINGS);
const templates = /* @__PURE__ */ new ProgramCache({ ...DEFAULT_SETTINGS, mode: Mode.Templating });

function asString(thrown: unknown): unknown {
  const error = explainOverflow(thrown);
  return error instanceof Failure ? error.message : error;
}

/**
 * Evaluates a rule on data, both given as JSON text, and returns the result as JSON text.
 * With `preserve_structure`, an object that is not an operator is a template for the output.
 */
export function evaluate(logic: string, data: string, preserve_structure?: boolean): string {
  try {
    return (preserve_structure ? templates : plainRules)
      .get(asText(logic, "logic"))
      .runText(asText(data, "data"));
  } catch (error) {
    throw asString(error);
  }
}

function traceOnce(logic: string, settings: Settings, data: string): string {
  const program = new Program(logic, withPurpose(settings, Purpose.Trace));
  try {
    return traceText(program, data);
  } finally {
    program.free();
  }
}

/**
 * As `evaluate`, but returns `{ result, expression_tree, steps, error? }` as JSON text. An error while the rule
 * runs is reported there instead of being thrown.
 */
export function evaluate_with_trace(logic: string, data: string, preserve_structure?: boolean): string {
  try {
    const { settings } = preserve_structure ? templates : plainRules;
    return traceOnce(asText(logic, "logic"), settings, asText(data, "data"));
  } catch (error) {
    throw asString(error);
  }
}

/** A rule that is compiled once, to be evaluated on many documents. */
export class CompiledRule extends Handle {
  readonly #program: Program;

  constructor(logic: string, preserve_structure?: boolean) {
    super();
    try {
      this.#program = new Program(
        asText(logic, "logic"),
        (preserve_structure ? templates : plainRules).settings,
      );
    } catch (error) {
      throw asString(error);
    }
  }

  /** Evaluates the rule on JSON text, and returns the result as JSON text. */
  evaluate(data: string): string {
    try {
      return this.#program.runText(asText(data, "data"));
    } catch (error) {
      throw asString(error);
    }
  }

  /** As `evaluate`, with the trace of `evaluate_with_trace`. */
  evaluate_with_trace(data: string): string {
    try {
      this.#program.refuseIfFreed();
      return traceOnce(this.#program.source, this.#program.settings, asText(data, "data"));
    } catch (error) {
      throw asString(error);
    }
  }

  free(): void {
    this.#program.free();
  }
}
