// The one running module, and views on its memory. Views die when memory grows, so they are live bindings
// that the module has renewed whenever it grows: read them afresh after any call into it.

import { type Dialect, type Limit, type Mode, type Outcome, Size } from "../assembly/ground/abi.js";

/** An address in the module's memory. None leaves this folder. */
export type Address = number;

export interface Exports {
  readonly memory: WebAssembly.Memory;
  /** From build/running-flag.js. */
  readonly isRunning: WebAssembly.Global;
  start(randomSeed: number): Address;
  stateAddress(): Address;
  heapBytesInUse(): number;
  reserveInput(length: number): Address;
  hasReplacementCharacter(start: Address, end: Address): number;
  transcode(source: Address, units: number, target: Address): Address;
  endCall(): void;
  suspendCall(): void;
  resumeCall(): void;
  compile(
    text: Address,
    length: number,
    mode: Mode,
    dataDepth: number,
    ruleDepth: number,
    steps: number,
    stepsPerByte: number,
    memoryBytes: number,
  ): Address;
  chainSize(kept: Address): number;
  freeChain(kept: Address): void;
  runText(program: Address, text: Address, length: number): Outcome;
  checkEncoding(text: Address, length: number): number;
  keepDocument(text: Address, length: number, dataDepth: number, steps: number, memoryBytes: number): Address;
  runDocument(program: Address, keptLength: number): Outcome;
  runOnce(program: Address, keptLength: number): Outcome;
  markArena(): void;
  openSet(program: Address, keptLength: number): void;
  runMember(program: Address, position: number): Outcome;
  rewindIfCrowded(program: Address, hasThrown: boolean): number;
  openWindow(size: number): Address;
  spendOnValues(steps: number, bytes: number): number;
  openLines(start: Address, length: number, linesBefore: number): void;
  runLines(program: Address, inputBytes: number, filter: boolean): Outcome;
  runOperand(node: Address, position: number, hasData: boolean): number;
  readCurrentData(): void;
  indexObject(table: Address): void;
  storeNumber(target: Address, text: Address, length: number): void;
  jsonOf(value: Address): Address;
  traceText(program: Address, text: Address, length: number): Outcome;
  traceDocument(program: Address, keptLength: number): void;
  putOutline(program: Address, isChecked: boolean): void;
  putOperators(dialect: Dialect): void;
  startExplaining(program: Address): Address;
  speculate(record: Address, position: number, index: number): Address;
  verdictOf(record: Address): number;
  nodeIdOf(record: Address): number;
}

/** The functions of assembly/ground/host.ts. */
export interface Imports extends WebAssembly.ModuleImports {
  exceed(limit: Limit): never;
  memoryGrew(): void;
  mostPages(): number;
  evict(): boolean;
  parseNumber(start: Address, length: number, prefix: number): number;
  formatNumber(value: number, target: Address): number;
  changeCase(start: Address, length: number, upper: number, target: Address): number;
  nextCase(point: number): number;
  findProperty(name: Address, length: number): number;
  hasProperty(property: number, point: number): boolean;
  zoneOffset(name: Address, length: number, seconds: number): number;
  clock(): number;
  log(): void;
  findCustomOperator(name: Address, length: number): number;
  definitionText(name: Address, length: number): Address;
  keyEscapeText(): Address;
  callOperator(id: number, operands: Address, count: number): number;
}

export let wasm: Exports;
export let bytes: Uint8Array;
export let words: Int32Array;
export let doubles: Float64Array;
export let stateAddress: Address;
export let inboxAddress: Address;
export let inbox: Uint8Array;
export let isLoaded = false;

export function wordAt(address: Address): number {
  return words[address >> 2];
}

export function renewViews(): void {
  const { buffer } = wasm.memory;
  bytes = new Uint8Array(buffer);
  words = new Int32Array(buffer);
  doubles = new Float64Array(buffer);
  inbox = bytes.subarray(inboxAddress, inboxAddress + Size.Inbox);
}

/** Puts a new instance of the module, with nothing in its memory, in place of the present one. */
export let renewInstance: () => void;

export function adopt(
  module: WebAssembly.Module,
  imports: WebAssembly.Imports,
  instance = new WebAssembly.Instance(module, imports),
): void {
  if (!("runText" in instance.exports)) throw new Error("the module does not export the engine");
  wasm = instance.exports as unknown as Exports;
  inboxAddress = wasm.start(Math.random());
  stateAddress = wasm.stateAddress();
  renewViews();
  renewInstance = () => adopt(module, imports);
  isLoaded = true;
}
