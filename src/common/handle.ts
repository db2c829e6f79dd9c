/** Something that holds memory in the engine. */
export abstract class Handle {
  /** Releases the memory now. Optional: a handle that is dropped is released too. */
  abstract free(): void;

  declare [Symbol.dispose]: () => void;
}

// The fallback is the symbol that compilers use for `using` where the runtime has none.
Handle.prototype[(Symbol.dispose ?? Symbol.for("Symbol.dispose")) as typeof Symbol.dispose] = function () {
  this.free();
};
