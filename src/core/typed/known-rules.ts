// The rules that one-shot calls have compiled. A rule is first looked for as that very object, which serves any
// number of them, and then by its content, which serves a rule that is written out in the call. Either way all
// of it is compared, so one that was edited in place is another rule.

import type { KeptDocument } from "../../../bindings/document.js";
import { runOnValue } from "../../../bindings/evaluation.js";
import type { Json } from "../../../bindings/json.js";
import { ProgramCache } from "../../../bindings/program-cache.js";
import { Program } from "../../../bindings/program.js";
import type { Settings } from "../../../bindings/settings.js";
import { Snapshot } from "./rule-snapshot.js";
import { ruleText } from "./rule-text.js";
import { Tokenizer } from "./rule-tokens.js";
import { WrittenRule } from "./written-rule.js";

interface Known {
  readonly tokens: unknown[];
  readonly written: WrittenRule;
  readonly program: Program;
}

interface KnownObject {
  readonly known: Known;
  readonly snapshot: Snapshot;
}

/** Tells apart rules that differ at this position. */
class Fork extends Map<unknown, Fork | Known> {
  constructor(readonly position: number) {
    super();
  }
}

/** The search by content starts afresh once it holds this much, where a rule counts for its text and more. */
const MOST_WEIGHT = 1_000_000;
const WEIGHT_OF_RULE = 500;

export class KnownRules {
  /** For rules that come as text, or that only their text can tell apart. */
  readonly byText: ProgramCache;
  private readonly byObject = new WeakMap<object, KnownObject>();
  private byContent = new Fork(0);
  private all: Known[] = [];
  private weight = 0;
  private compiledCount = 0;
  /** Taken while it is in use, since a getter in a rule may call the engine. */
  private spare: Tokenizer | undefined;

  constructor(readonly settings: Settings) {
    this.byText = new ProgramCache(settings);
  }

  run(rule: unknown, data: unknown, document: KeptDocument | undefined): Json {
    const tokenizer = this.spare ?? new Tokenizer(this.settings);
    const seen = this.byObject.get(rule as object);
    if (seen?.snapshot.isCurrent && tokenizer.areConstants(seen.snapshot.constants)) {
      return KnownRules.runWith(seen.known, seen.snapshot.constants, data, document);
    }
    this.spare = undefined;
    const count = this.compiledCount;
    const known = tokenizer.read(rule) ? this.findByContent(rule, tokenizer) : undefined;
    // A rule that is written out in the call is never met again, so only the first of its content is remembered.
    if (known && (seen || this.compiledCount > count) && typeof rule === "object" && rule !== null) {
      this.byObject.set(rule, { known, snapshot: new Snapshot(tokenizer) });
    }
    this.spare = tokenizer;
    if (!known) return runOnValue(this.byText.get(ruleText(rule, this.settings)), data, document);
    return KnownRules.runWith(known, tokenizer.constants, data, document);
  }

  private static runWith(
    known: Known,
    constants: unknown[],
    data: unknown,
    document: KeptDocument | undefined,
  ): Json {
    if (constants.length === 0) return runOnValue(known.program, data, document);
    const outer = known.written.constants;
    known.written.constants = constants;
    try {
      return runOnValue(known.program, data, document);
    } finally {
      known.written.constants = outer;
    }
  }

  private findByContent(rule: unknown, tokenizer: Tokenizer): Known {
    if (this.weight > MOST_WEIGHT) [this.byContent, this.all, this.weight] = [new Fork(0), [], 0];
    const { tokens, count } = tokenizer;
    const tokenAt = (position: number): unknown => (position < count ? tokens[position] : undefined);
    let fork = this.byContent;
    let found = fork.get(tokens[0]);
    while (found instanceof Fork) found = (fork = found).get(tokenAt(found.position));
    if (!found) return this.add(rule, tokenizer, fork, tokenAt(fork.position));

    let position = 0;
    while (position < count && tokens[position] === found.tokens[position]) position++;
    if (position === count) return found;
    // No rule's tokens begin with all those of another, so both have one here.
    const split = new Fork(position).set(found.tokens[position], found);
    const known = this.add(rule, tokenizer, split, tokens[position]);
    fork.set(tokenAt(fork.position), split);
    return known;
  }

  private add(rule: unknown, tokenizer: Tokenizer, fork: Fork, token: unknown): Known {
    const written = new WrittenRule(rule, this.settings, tokenizer);
    const program = new Program(written.text, written.settings);
    const known = { tokens: tokenizer.tokens.slice(0, tokenizer.count), written, program };
    written.constants = [];
    this.compiledCount++;
    fork.set(token, known);
    this.all.push(known);
    this.weight += WEIGHT_OF_RULE + written.text.length;
    return known;
  }

  /** Frees the programs. The rules must not be used afterwards. */
  clear(): void {
    this.byText.clear();
    for (const { program } of this.all) program.free();
  }
}
