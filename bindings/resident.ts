// Something kept in the module's memory between calls: a compiled rule or a parsed document.
//
// `free()` releases it at once, and a FinalizationRegistry does when it is dropped. But finalizers run only
// between tasks, and in some runtimes never, so a loop could still fill the memory. Hence the copy in the
// module is only a cache: once there are too many, the oldest are released, and one that turns out to be in
// use is made again from its source and then left alone.

import { callDepth } from "./call-stack.js";
import { usedAfterFree } from "./failure.js";
import { type Address, isLoaded, wasm } from "./instance.js";

interface Allocation {
  /** 0 once released. */
  address: Address;
  readonly size: number;
}

const SPARE_BYTES = 4_194_304;
/** This many of the newest stay, up to `MOST_BYTES`, so that a large document is not parsed twice. */
const NEWEST_KEPT = 32;
const MOST_BYTES = 536_870_912;

/** Oldest first. */
const evictable = /* @__PURE__ */ new Set<Allocation>();
let evictableBytes = 0;
/** Registering is slow and cannot help before the task ends, so it waits for a microtask. */
const unregistered = /* @__PURE__ */ new Map<Allocation, Resident>();
let registrationIsDue = false;
let registry: FinalizationRegistry<Allocation> | undefined;
/** Freed during a call, which may still be using them. */
const postponed: Allocation[] = [];

function release(allocation: Allocation): void {
  if (callDepth > 0) {
    postponed.push(allocation);
  } else if (allocation.address !== 0) {
    wasm.freeChain(allocation.address);
    allocation.address = 0;
    unregistered.delete(allocation);
    if (evictable.delete(allocation)) evictableBytes -= allocation.size;
  }
}

function registerAll(): void {
  registrationIsDue = false;
  if (typeof FinalizationRegistry === "function") registry ??= new FinalizationRegistry(release);
  for (const [allocation, owner] of unregistered) registry?.register(owner, allocation);
  unregistered.clear();
}

function makeRoom(): void {
  if (callDepth > 0) return;
  if (postponed.length > 0) postponed.splice(0).forEach(release);
  if (evictableBytes <= SPARE_BYTES) return;
  for (const oldest of evictable) {
    if (evictableBytes <= (evictable.size > NEWEST_KEPT ? SPARE_BYTES / 2 : MOST_BYTES)) return;
    release(oldest);
  }
}

export function bytesInUse(): number {
  makeRoom();
  return isLoaded ? wasm.heapBytesInUse() : 0;
}

const FREED: Allocation = { address: 0, size: 0 };

export abstract class Resident {
  private allocation: Allocation | undefined;

  /** Builds the thing in the module's memory. */
  protected abstract create(): Address;
  /** What users call it, for the error after `free()`. */
  protected abstract get noun(): string;

  /** Must not be read between `beginCall` and the use of its input, since it may make a call of its own. */
  get address(): Address {
    return this.allocation?.address || this.load();
  }

  refuseIfFreed(): void {
    if (this.allocation === FREED) throw usedAfterFree(this.noun);
  }

  protected load(): Address {
    this.refuseIfFreed();
    const isFirstLoad = this.allocation === undefined;
    if (isFirstLoad) makeRoom();
    const address = this.create();
    const allocation = (this.allocation = { address, size: wasm.chainSize(address) });
    if (isFirstLoad) {
      evictable.add(allocation);
      evictableBytes += allocation.size;
    }
    unregistered.set(allocation, this);
    if (!registrationIsDue) void Promise.resolve().then(registerAll);
    registrationIsDue = true;
    return address;
  }

  free(): void {
    if (this.allocation) release(this.allocation);
    this.allocation = FREED;
  }
}
