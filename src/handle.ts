/**
 * Something that holds memory in the engine. The computed key is kept to this one class, because webpack does
 * not drop an unused class that has one.
 */
export abstract class Handle {
  /** Releases the memory now. Optional: a handle that is dropped is released too. */
  abstract free(): void;

  [Symbol.dispose](): void {
    this.free();
  }
}
