// A program's shape (assembly/values/shape.ts) as JavaScript objects: which members of a value to copy in.

import { Layout, Need } from "../../assembly/ground/abi.js";
import { type Address, wordAt } from "../instance.js";
import { textAt } from "../text.js";

/** The keys that a shape names, each with its own shape. */
export function membersOf(shape: Address): [key: string, shape: Address][] {
  const table = wordAt(shape + Layout.ShapeMembers);
  const members: [string, Address][] = [];
  for (let i = 0; i < wordAt(table + Layout.TableCount); i++) {
    const entry = wordAt(table + Layout.TableEntries) + i * Layout.Cell;
    members.push([textAt(wordAt(entry)), wordAt(entry + 8)]);
  }
  return members;
}

export class Plan {
  /** The plan for every item, when the rule iterates here. A null plan is the whole value. */
  readonly items: Plan | null;
  readonly needsSize: boolean;
  readonly keys: string[] = [];
  readonly members: (Plan | null)[] = [];

  /** How many objects were met here, or -1 once one was too wide to walk through. */
  visits = 0;
  /** The keys of the last object that was walked through, and the slot of each, or -1. */
  readonly seenKeys: string[] = [];
  readonly seenSlots: number[] = [];

  private slots: Map<string, number> | undefined;

  constructor(readonly shape: Address) {
    this.items = planOf(wordAt(shape + Layout.ShapeItems));
    this.needsSize = (wordAt(shape + Layout.ShapeNeeds) & Need.Size) !== 0;
    for (const [key, member] of membersOf(shape)) {
      this.keys.push(key);
      this.members.push(planOf(member));
    }
  }

  slotOf(key: string): number {
    this.slots ??= new Map(this.keys.map((each, slot) => [each, slot]));
    return this.slots.get(key) ?? -1;
  }
}

export function planOf(shape: Address): Plan | null {
  return shape === 0 ? null : new Plan(shape);
}
