// A rule that was given as a JavaScript value, as the text and the settings to compile it with. In a live rule,
// each value that JSON lacks becomes an operator of its own, which gives that very value.

import { Mode } from "../../../assembly/ground/abi.js";
import { invalidArguments } from "../../../bindings/failure.js";
import { OperatorTable } from "../../../bindings/operators.js";
import { classOf } from "../../../bindings/platform.js";
import type { Settings } from "../../../bindings/settings.js";
import { setMember } from "../../../bindings/values/clone.js";
import { ruleText } from "./rule-text.js";
import { ARRAY, CONSTANT, END, OBJECT, Tokenizer } from "./rule-tokens.js";

export class WrittenRule {
  readonly text: string;
  readonly settings: Settings;
  /** The operators' names, each with its place among the constants. */
  readonly names = new Map<string, number>();
  /** Another rule with the same tokens may put its own here while it runs. */
  constants: unknown[] = [];

  /** `tokenizer` must just have read the rule, if it is given. */
  constructor(rule: unknown, settings: Settings, tokenizer?: Tokenizer) {
    this.settings = settings;
    if (settings.mode & Mode.Live) {
      if (!tokenizer) (tokenizer = new Tokenizer(settings)).read(rule);
      this.constants = tokenizer.constants;
      rule = this.withNames(tokenizer.tokens);
      // Its own table also keeps the names of one rule from piling up with those of others.
      const operators = new OperatorTable((name) => {
        const place = this.names.get(name);
        return place === undefined ? settings.operators?.lookUp(name) : () => this.constants[place] as never;
      });
      if (this.names.size > 0 || settings.operators)
        this.settings = { ...settings, mode: settings.mode | Mode.Custom, operators };
    }
    this.text = ruleText(rule, settings);
  }

  private withNames(tokens: unknown[]): unknown {
    let at = 0;
    const next = (isPreserved: boolean): unknown => {
      const token = tokens[at++];
      if (token === ARRAY) {
        // A callback would take two more frames of the stack for each level.
        const items = [];
        for (let left = tokens[at++] as number; left > 0; left--) items.push(next(isPreserved));
        return items;
      }
      if (token === CONSTANT) return { [this.nameNext(isPreserved)]: [] };
      if (token !== OBJECT) return token;
      const object = {};
      for (let key; (key = tokens[at++]) !== END;) {
        const preserves = key === "preserve" && !this.settings.operators?.lookUp(key);
        setMember(object, key as string, next(isPreserved || preserves) as never);
      }
      return object;
    };
    return next(false);
  }

  private nameNext(isPreserved: boolean): string {
    const place = this.names.size;
    const kind = classOf(this.constants[place]);
    if (isPreserved) throw invalidArguments(`preserve takes only JSON, got a value of type ${kind}`);
    const name = `<${kind} ${place + 1}>`;
    this.names.set(name, place);
    return name;
  }
}
