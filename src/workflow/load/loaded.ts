// Workflows as they are ready to run.

import type { Json } from "wasmlogic";
import type { Segment } from "../context/paths.js";
import type { Expression } from "../expression.js";
import type { Action } from "../functions/built-in.js";
import type { Admit } from "../rounding.js";
import type { Context, Handler, Message, Workflow } from "../types.js";

interface Guarded {
  readonly id: string;
  readonly condition: Expression | undefined;
}

export interface LoadedTask extends Guarded {
  readonly steps?: undefined;
  readonly continuesOnError: boolean;
  readonly isTerminal: boolean;
  readonly haltsOnFailure: boolean;
  readonly name: string;
  /** A well-formed built-in has an action. Any other function has a handler, or nothing. */
  readonly action: Action | undefined;
  readonly handler: Handler | undefined;
  /** The input for one call of the handler, on the message's context or an equal one. It may throw. */
  readonly inputFor: (message: Message, context: Context) => Json;
  readonly forEach: LoadedForEach | undefined;
}

export interface LoadedGroup extends Guarded {
  readonly steps: readonly LoadedStep[];
  readonly isTerminal: boolean;
}

export type LoadedStep = LoadedTask | LoadedGroup;

/** A path that the engine writes to or reads on a definition's behalf. */
export interface Slot {
  readonly path: string;
  readonly segments: readonly Segment[];
}

/** The array that a loop or a `for_each` walks. */
export interface Over {
  readonly expression: Expression;
  readonly admit: Admit;
}

export interface LoadedForEach {
  readonly over: Over;
  readonly element: Slot;
  readonly index: Slot;
  readonly concurrency: number;
  readonly results: { readonly collect: Slot; readonly into: Slot } | undefined;
}

export interface LoadedLoop {
  readonly init: number;
  readonly max: number;
  readonly increment: number;
  readonly setup: readonly LoadedStep[];
  readonly over: Over | undefined;
  readonly counter: Slot | undefined;
  readonly element: Slot | undefined;
  readonly scratch: Slot | undefined;
  readonly tasksPerSweep: number;
}

export interface LoadedWorkflow extends Guarded {
  readonly definition: Workflow;
  readonly continuesOnError: boolean;
  readonly rollout: Workflow["rollout"];
  readonly loop: LoadedLoop | undefined;
  readonly steps: readonly LoadedStep[];
}
