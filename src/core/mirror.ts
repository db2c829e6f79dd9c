// The API of @goplasmatic/datalogic: JSON text in and out, and errors thrown as strings.

import { Mode, Purpose } from "../../assembly/ground/abi.js";
import { explainOverflow, Failure, invalidArguments } from "../../bindings/failure.js";
import { traceText } from "../../bindings/inspection/trace.js";
import { classOf } from "../../bindings/platform.js";
import { ProgramCache } from "../../bindings/program-cache.js";
import { Program } from "../../bindings/program.js";
import { DEFAULT_SETTINGS, type Settings, withPurpose } from "../../bindings/settings.js";
import { asText } from "./arguments.js";
import { Handle } from "../common/handle.js";
import { describeKind } from "../common/text.js";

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

/** The names of the settings in a config, which is an object or JSON text. */
function settingsIn(config: unknown): string[] {
  if (config === undefined || config === null || config === "") return [];
  if (typeof config === "string") {
    try {
      return settingsIn(JSON.parse(config));
    } catch {
      return [JSON.stringify(config)];
    }
  }
  if (classOf(config) !== "Object") return [describeKind(config)];
  return Object.entries(config).flatMap(([name, value]) => (value === undefined ? [] : name));
}

/** datalogic 5 takes a config that changes what rules mean. Passing over it would give other answers in silence. */
function refuseConfig(config: unknown): void {
  const asked = settingsIn(config);
  if (asked.length === 0) return;
  throw invalidArguments(
    `CompiledRule takes no config, got ${asked.join(", ")}: use the options of DataLogic, such as dialect and strict`,
  );
}

/** A rule that is compiled once, to be evaluated on many documents. */
export class CompiledRule extends Handle {
  readonly #program: Program;

  /** The `config` of datalogic 5 is refused unless it is empty. */
  constructor(logic: string, preserve_structure?: boolean, config?: unknown) {
    super();
    try {
      refuseConfig(config);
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
