import { Layout, Slot } from "../assembly/ground/abi.js";
import { beginCall } from "./call.js";
import { endCall } from "./call-stack.js";
import { inputAddress, writeInput } from "./input.js";
import { type Address, stateAddress, wasm, wordAt, words } from "./instance.js";
import { Resident } from "./resident.js";
import { reportedFailure } from "./result.js";
import type { Settings } from "./settings.js";
import { decode } from "./text.js";

/** A document that is parsed once, whole, and kept. */
export class KeptDocument extends Resident {
  private readonly source: string | Uint8Array;

  constructor(
    source: string | Uint8Array,
    readonly settings: Settings,
  ) {
    super();
    // It may have to be parsed again, by when the caller may have reused the bytes.
    this.source = typeof source === "string" ? source : new Uint8Array(source);
    this.load();
  }

  /** To be read after the address of the program that will run on it. */
  override get address(): Address {
    return this.hold();
  }

  get text(): string {
    this.refuseIfFreed();
    return typeof this.source === "string" ? this.source : decode(this.source);
  }

  protected get noun(): string {
    return "data";
  }

  protected create(): Address {
    beginCall(this.settings);
    try {
      const length = writeInput(this.source);
      const { dataDepth, steps, memoryBytes } = this.settings.limits;
      const address = wasm.keepDocument(inputAddress, length, dataDepth, steps, memoryBytes);
      if (address === 0) throw reportedFailure();
      return address;
    } finally {
      endCall();
    }
  }
}

/** Makes a kept document the current call's, and returns its length. */
export function useKept(kept: Address): number {
  const target = (stateAddress + Slot.Document) >> 2;
  words[target] = wordAt(kept + Layout.KeptValue);
  words[target + 1] = wordAt(kept + Layout.KeptValue + 4);
  return wordAt(kept + Layout.KeptLength);
}
