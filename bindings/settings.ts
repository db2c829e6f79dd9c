import type { Mode, Purpose } from "../assembly/ground/abi.js";
import type { Failure } from "./failure.js";
import type { Limits } from "./limits.js";
import type { Operator } from "./operator-types.js";

/** Custom operators, as the module's imports of the same names need them. */
export interface HostOperators {
  /** The operator with this name, if there is one. */
  lookUp(name: string): Operator | undefined;
  find(name: string): number;
  call(id: number, operands: number, count: number): boolean;
  /** Why `call` last returned false. */
  readonly lastFailure: Failure | undefined;
}

/** All that a program is compiled with. It never changes, so a program can be compiled again from it. */
export interface Settings {
  readonly mode: Mode;
  readonly limits: Readonly<Limits>;
  /** Further steps for each byte of input. */
  readonly stepsPerByte: number;
  readonly now: (() => Date) | undefined;
  readonly operators: HostOperators | undefined;
  /** The rules that `$ref` names, as JSON text. */
  readonly definitions?: ReadonlyMap<string, string>;
  /** The character that marks a template's key as no operator. */
  readonly keyEscape?: string;
}

export const DEFAULT_SETTINGS: Settings = {
  mode: 0 as Mode,
  limits: {
    inputBytes: 134_217_728,
    dataDepth: 1000,
    ruleDepth: 256,
    steps: 100_000_000,
    memoryBytes: 268_435_456,
  },
  stepsPerByte: 32,
  now: undefined,
  operators: undefined,
};

export function withPurpose(settings: Settings, purpose: Purpose): Settings {
  return { ...settings, mode: settings.mode | purpose };
}
