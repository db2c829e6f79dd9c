// Small runs of the engine on made-up values. What fails, and what equals what, is only ever the engine's word.

import { Failure } from "../../../../bindings/failure.js";
import type { Json } from "../../../../bindings/json.js";
import { Program } from "../../../../bindings/program.js";
import { stringifyExact } from "../../../common/exact-json.js";
import type { Language } from "../language.js";

const MOST_PROGRAMS = 256;
/** A search compiles a rule of its own, and runs it on many values. */
const MOST_SEARCHES = 2000;

/** A failure's cause, without its kind and its place. */
export function wordsOf({ message, detail = "", pointer }: Failure): string {
  const text = (detail.startsWith(": ") ? detail.slice(2) : message).replace(
    /^Invalid arguments: (NaN: )?/,
    "",
  );
  const place = pointer ? ` at ${pointer}` : "";
  const inDefinition = text.indexOf(`${place}, in the definition "`);
  return inDefinition >= 0
    ? text.slice(0, inDefinition)
    : text.slice(0, text.length - (text.endsWith(place) ? place.length : 0));
}

export class Trials {
  private readonly programs = new Map<string, Program>();
  private searchesLeft = MOST_SEARCHES;

  constructor(private readonly language: Language) {}

  /** Whether there is still time to look for the values on which some comparisons hold. */
  maySearch(): boolean {
    return this.searchesLeft-- > 0;
  }

  /** The result as JSON text. */
  run(rule: Json, data: Json = null): string | Failure {
    const source = stringifyExact(rule);
    try {
      if (!this.programs.has(source)) {
        if (this.programs.size === MOST_PROGRAMS) this.free();
        this.programs.set(source, new Program(source, this.language.plainSettings));
      }
      return (this.programs.get(source) as Program).runText(stringifyExact(data));
    } catch (error) {
      if (error instanceof Failure) return error;
      throw error;
    }
  }

  free(): void {
    for (const program of this.programs.values()) program.free();
    this.programs.clear();
  }
}
