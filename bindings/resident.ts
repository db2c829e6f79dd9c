// Something kept in the module's memory between calls: a compiled rule or a parsed document.
//
// `free()` releases it at once, and a FinalizationRegistry does when it is dropped. But finalizers run only
// between tasks, and in some runtimes never, so a loop could still fill the memory. Hence the copy in the
// module is only a cache, and is made again from its source when it is missed. Once there are too many, the
// oldest are released; one that turns out to be in use is then left alone, until memory meets its ceiling.

import { callDepth, endCall, noticeEndedCall, pushCall, settings } from "./call-stack.js";
import { usedAfterFree } from "./failure.js";
import { type Address, type Exports, isLoaded, wasm } from "./instance.js";
import { memoryCeiling } from "./limits.js";
import type { Settings } from "./settings.js";

class Allocation {
  /** 0 while it is not in the module. */
  address: Address = 0;
  size = 0;
  /** The ceiling of its own engine's limits. */
  ceiling = 0;
  lastTurn = 0;
  isRegistered = false;
}

const PAGE = 65_536;
const SPARE_BYTES = 4_194_304;
/** This many of the newest stay, up to a quarter of the ceiling, so that a large document is not parsed twice. */
const NEWEST_KEPT = 32;

const loaded = /* @__PURE__ */ new Set<Allocation>();
/** Those that were never missed, and so may have been dropped. Oldest first. */
const unproven = /* @__PURE__ */ new Set<Allocation>();
let unprovenBytes = 0;
/** Counts the outermost calls. What was asked for in this turn is in use. */
let turn = 0;
/** Registering is slow and cannot help before the task ends, so it waits for a microtask. */
const unregistered = /* @__PURE__ */ new Map<Allocation, Resident>();
let registrationIsDue = false;
let registry: FinalizationRegistry<Allocation> | undefined;
/** Freed during a call, which may still be using them. */
const postponed: Allocation[] = [];
/** The instance whose memory `loaded` describes. */
let instance: Exports | undefined;

function forget(allocation: Allocation): void {
  allocation.address = 0;
  loaded.delete(allocation);
  unregistered.delete(allocation);
  if (unproven.delete(allocation)) unprovenBytes -= allocation.size;
}

function forgetEarlierInstance(): void {
  if (instance === wasm) return;
  loaded.forEach(forget);
  unprovenBytes = 0;
  registrationIsDue = false;
  instance = wasm;
}

function followInstance(): void {
  if (callDepth > 0) noticeEndedCall();
  forgetEarlierInstance();
}

/** Only within a call, so that it is noticed if the host ends it halfway. */
function unload(allocation: Allocation): void {
  const { address } = allocation;
  forget(allocation);
  if (address !== 0) wasm.freeChain(address);
}

function unloadBetweenCalls(allocation: Allocation): void {
  pushCall(settings);
  unload(allocation);
  endCall();
}

function release(allocation: Allocation): void {
  followInstance();
  if (callDepth > 0) postponed.push(allocation);
  else unloadBetweenCalls(allocation);
}

function registerAll(): void {
  registrationIsDue = false;
  if (typeof FinalizationRegistry === "function") registry ??= new FinalizationRegistry(release);
  for (const [allocation, owner] of unregistered) {
    registry?.register(owner, allocation);
    allocation.isRegistered = true;
  }
  unregistered.clear();
}

function startTurn(): void {
  followInstance();
  if (callDepth === 0) turn = (turn + 1) | 0;
}

function makeRoom(): void {
  if (callDepth > 0) return;
  if (postponed.length > 0) postponed.splice(0).forEach(unloadBetweenCalls);
  if (unprovenBytes <= SPARE_BYTES) return;
  for (const oldest of unproven) {
    if (unprovenBytes <= (unproven.size > NEWEST_KEPT ? SPARE_BYTES / 2 : oldest.ceiling / 4)) return;
    unloadBetweenCalls(oldest);
  }
}

/** A call may involve the rules and data of several engines. The highest limits among them count. */
function ceilingInForce(): number {
  forgetEarlierInstance();
  let ceiling = memoryCeiling(settings.limits);
  for (const each of loaded) if (each.lastTurn === turn) ceiling = Math.max(ceiling, each.ceiling);
  return ceiling;
}

/** What an engine with higher limits keeps is neither counted nor evicted. */
export function mostPages(): number {
  const ceiling = ceilingInForce();
  let most = ceiling;
  for (const each of loaded) if (each.ceiling > ceiling) most += each.size;
  return Math.floor(most / PAGE);
}

/** All go at once, which leaves the heap in few pieces. */
export function evict(): boolean {
  const ceiling = ceilingInForce();
  const count = loaded.size;
  for (const each of loaded) if (each.lastTurn !== turn && each.ceiling <= ceiling) unload(each);
  return loaded.size < count;
}

export function bytesInUse(): number {
  followInstance();
  makeRoom();
  return isLoaded ? wasm.heapBytesInUse() : 0;
}

const FREED = /* @__PURE__ */ new Allocation();

export abstract class Resident {
  private allocation = new Allocation();

  abstract readonly settings: Settings;
  /** Builds the thing in the module's memory. */
  protected abstract create(): Address;
  /** What users call it, for the error after `free()`. */
  protected abstract get noun(): string;

  /**
   * Holds for the call that follows. It must not be read between `beginCall` and the use of its input, since it
   * may make a call of its own.
   */
  get address(): Address {
    startTurn();
    return this.hold();
  }

  /** As `address`, and the address that was read before it holds too. */
  protected hold(): Address {
    const { allocation } = this;
    allocation.lastTurn = turn;
    return allocation.address || this.build();
  }

  refuseIfFreed(): void {
    if (this.allocation === FREED) throw usedAfterFree(this.noun);
  }

  /** Builds it for the first time. */
  protected load(): void {
    const { allocation } = this;
    allocation.ceiling = memoryCeiling(this.settings.limits);
    startTurn();
    makeRoom();
    this.hold();
    unproven.add(allocation);
    unprovenBytes += allocation.size;
  }

  private build(): Address {
    this.refuseIfFreed();
    const { allocation } = this;
    const address = this.create();
    // The first call of all loads the module.
    forgetEarlierInstance();
    allocation.size = wasm.chainSize(address);
    loaded.add(allocation);
    allocation.address = address;
    if (!allocation.isRegistered) {
      unregistered.set(allocation, this);
      if (!registrationIsDue) void Promise.resolve().then(registerAll);
      registrationIsDue = true;
    }
    return allocation.address;
  }

  free(): void {
    const { allocation } = this;
    this.allocation = FREED;
    release(allocation);
  }
}
