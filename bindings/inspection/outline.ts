// What the compiler knows of a rule, without data (assembly/trace/outline.ts).

import { Layout, Mode, Need, Purpose } from "../../assembly/ground/abi.js";
import { beginCall } from "../call.js";
import { endCall } from "../call-stack.js";
import type { Failure } from "../failure.js";
import { type Address, wasm, wordAt } from "../instance.js";
import { Program } from "../program.js";
import { outputText } from "../result.js";
import { type Settings, withPurpose } from "../settings.js";
import { textAt } from "../text.js";

export interface Outline {
  readonly id: number;
  /** A built-in operator's name, or "literal", "array", "object", "custom" or "unknown". */
  readonly kind: string;
  /** The JSON of a literal, of an unknown operator that has no operands, or that `preserve`'s key holds. */
  readonly text?: string;
  /** The operator's name as written, or a template's keys. */
  readonly keys?: readonly string[];
  readonly operands: readonly Outline[];
  /** When checking: whether a constant is true. */
  readonly always?: boolean;
  /** When checking: how the node fails, whatever the data. */
  readonly fault?: Failure;
}

function written<T>(settings: Settings, write: () => void): T {
  beginCall(settings);
  try {
    write();
    return JSON.parse(outputText()) as T;
  } finally {
    endCall();
  }
}

export function outlineOf(program: Program): Outline {
  const { address, settings } = program;
  return written(settings, () =>
    wasm.putOutline(address, (settings.mode & Mode.PurposeMask) === Purpose.Check),
  );
}

export interface OperatorRow {
  readonly name: string;
  /** The fewest and the most operands that it makes use of. */
  readonly fewest: number;
  readonly most: number;
  /** Its operands must be written as an array. */
  readonly needsList: boolean;
  /** In a template its name is an output key, unless `templateOperators` is "all". */
  readonly isRecent: boolean;
}

export interface DialectOutline {
  readonly operators: readonly OperatorRow[];
  /** In `var`, arrays and strings have a `length`, and a string has letters. */
  readonly readsProperties: boolean;
}

export function dialectOutlineOf(settings: Settings): DialectOutline {
  return written(settings, () => wasm.putOperators(settings.mode & Mode.DialectMask));
}

/** The keys that a shape names, each with its own shape. */
function membersOf(shape: Address): [key: string, shape: Address][] {
  const table = wordAt(shape + Layout.ShapeMembers);
  const members: [string, Address][] = [];
  for (let i = 0; i < wordAt(table + Layout.TableCount); i++) {
    const entry = wordAt(table + Layout.TableEntries) + i * Layout.Cell;
    members.push([textAt(wordAt(entry)), wordAt(entry + 8)]);
  }
  return members;
}

export interface Reads {
  readonly paths: readonly string[];
  readonly areComputed: boolean;
}

/** The paths that a rule can read. `*` stands for any item or key. */
export function readsOf(source: string, settings: Settings): Reads {
  const paths = new Set<string>();
  let areComputed = false;
  function visit(shape: Address, path: string[]): void {
    // The compiler gives up on a rule whose shape would be huge.
    const needs = shape === 0 ? Need.Computed : wordAt(shape + Layout.ShapeNeeds);
    if (needs & Need.Named) paths.add(path.join("."));
    if (needs & Need.Computed) {
      paths.add([...path, "*"].join("."));
      areComputed = true;
    }
    if (shape === 0) return;
    for (const [key, member] of membersOf(shape)) visit(member, [...path, key]);
    const items = wordAt(shape + Layout.ShapeItems);
    if (items !== 0) visit(items, [...path, "*"]);
  }
  const program = new Program(source, withPurpose(settings, Purpose.ListReads));
  visit(wordAt(program.address + Layout.ProgramShape), []);
  program.free();
  return { paths: Object.freeze([...paths]), areComputed };
}
