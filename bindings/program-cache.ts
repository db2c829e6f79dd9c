// The last few programs that were compiled for one-shot calls, by the text of their rule.

import { Program } from "./program.js";
import type { Settings } from "./settings.js";

const MOST_PROGRAMS = 64;
const LONGEST_RULE = 65_536;

export class ProgramCache {
  private readonly programs = new Map<string, Program>();
  /** The rules in `programs`, as a ring. */
  private readonly rules: string[] = [];
  private next = 0;
  /** A rule too long to keep with the others stays only until the next one. */
  private long: Program | undefined;

  constructor(readonly settings: Settings) {}

  get(rule: string): Program {
    if (rule.length > LONGEST_RULE) return this.getLong(rule);
    let program = this.programs.get(rule);
    if (program) return program;
    program = new Program(rule, this.settings);
    const oldest = this.rules[this.next];
    const dropped = this.programs.get(oldest);
    this.programs.delete(oldest);
    dropped?.free();
    this.rules[this.next] = rule;
    this.next = (this.next + 1) % MOST_PROGRAMS;
    this.programs.set(rule, program);
    return program;
  }

  /** Frees the programs. The cache must not be used afterwards. */
  clear(): void {
    for (const program of this.programs.values()) program.free();
    this.long?.free();
  }

  private getLong(rule: string): Program {
    if (this.long?.source === rule) return this.long;
    const dropped = this.long;
    this.long = new Program(rule, this.settings);
    dropped?.free();
    return this.long;
  }
}
