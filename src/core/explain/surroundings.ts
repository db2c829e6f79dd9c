// What an explanation asks of the data beyond what the rule read, to say why a path was absent.

import { Mode } from "../../../assembly/ground/abi.js";
import type { KeptDocument } from "../../../bindings/document.js";
import { runOnValue } from "../../../bindings/evaluation.js";
import { Failure } from "../../../bindings/failure.js";
import type { Json } from "../../../bindings/json.js";
import { Program } from "../../../bindings/program.js";
import type { Settings } from "../../../bindings/settings.js";

/** Each question compiles a rule. */
const MOST_QUESTIONS = 500;

/** Runs a rule of our own, in which no name is a custom operator's, on the user's data. */
export function ask(rule: Json, settings: Settings, data: unknown, document: KeptDocument | undefined): Json {
  const program = new Program(JSON.stringify(rule), { ...settings, mode: settings.mode & ~Mode.Custom });
  try {
    return runOnValue(program, data, document);
  } finally {
    program.free();
  }
}

export class Surroundings {
  private readonly answers = new Map<string, boolean>();

  constructor(
    private readonly settings: Settings,
    private readonly data: unknown,
    private readonly document: KeptDocument | undefined,
  ) {}

  private lookFor(path: string): boolean {
    try {
      return ask({ "!": [{ missing: [path] }] }, this.settings, this.data, this.document) === true;
    } catch (error) {
      // The rule did not read this path, so a fault there must not cost it its explanation.
      if (error instanceof Failure) return false;
      throw error;
    }
  }

  isPresent(keys: readonly string[]): boolean {
    const path = keys.join(".");
    if (!this.answers.has(path) && this.answers.size < MOST_QUESTIONS)
      this.answers.set(path, this.lookFor(path));
    return this.answers.get(path) ?? false;
  }
}
