// What each array and object of a rule held when it was compiled. If all of them still hold the very same values,
// the rule is the same, which is quicker to tell than anything about those values.

import type { Tokenizer } from "./rule-tokens.js";

type Members = Record<string, unknown>;

export class Snapshot {
  /** Each is followed by its length and its items. */
  private readonly arrays: unknown[] = [];
  private readonly objects: Members[] = [];
  /** The keys of all the objects in turn, with their values. An object's last is before its place in `ends`. */
  private readonly keys: string[] = [];
  private readonly values: unknown[] = [];
  private readonly ends: number[] = [];
  readonly constants: unknown[];

  /** The tokenizer must just have read the rule. */
  constructor(tokenizer: Tokenizer) {
    // The tokenizer would fill an empty list for its next rule.
    this.constants = [...tokenizer.constants];
    for (const container of tokenizer.containers.slice(0, tokenizer.containerCount)) {
      if (Array.isArray(container)) this.addArray(container);
      else this.addObject(container as Members);
    }
  }

  private addArray(array: unknown[]): void {
    this.arrays.push(array, array.length);
    for (let i = 0; i < array.length; i++) this.arrays.push(array[i]);
  }

  private addObject(object: Members): void {
    for (const key in object) {
      this.keys.push(key);
      this.values.push(object[key]);
    }
    this.objects.push(object);
    this.ends.push(this.keys.length);
  }

  get isCurrent(): boolean {
    const { arrays, objects, keys, values, ends } = this;
    for (let at = 0, i = 0; i < objects.length; i++) {
      const object = objects[i];
      const end = ends[i];
      for (const key in object) {
        if (at === end || keys[at] !== key || !Object.is(object[key], values[at++])) return false;
      }
      if (at !== end) return false;
    }
    for (let at = 0; at < arrays.length;) {
      const array = arrays[at++] as unknown[];
      if (array.length !== (arrays[at++] as number)) return false;
      for (let i = 0; i < array.length; i++) if (!Object.is(array[i], arrays[at++])) return false;
    }
    return true;
  }
}
