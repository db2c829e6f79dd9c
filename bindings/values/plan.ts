// What the host keeps for a program that reads JavaScript values. The module refers to both lists by position.

import type { Ahead } from "../../assembly/ground/abi.js";

export class HostRule {
  /** The rule's keys and literals that were needed as strings. */
  readonly strings: string[] = [];
  readonly plans: Plan[] = [];
}

/** The usual keys of the objects at one place in the data. */
export class Plan {
  /** By slot. */
  readonly keys: string[] = [];
  readonly uses: Ahead[] = [];
  /** The keys of the last object in their order, and the slot of each, or -1. The next is probably alike. */
  readonly seenKeys: string[] = [];
  readonly seenSlots: number[] = [];
  /** An object here was slow to go through. */
  needsLookUp = false;
  walks = 0;

  set(slot: number, key: string, use: Ahead): void {
    this.keys[slot] = key;
    this.uses[slot] = use;
    this.seenKeys.length = 0;
  }

  see(position: number, key: string): void {
    this.seenSlots[position] = this.keys.indexOf(key);
    this.seenKeys[position] = key;
  }
}
