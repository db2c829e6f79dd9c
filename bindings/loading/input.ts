// What `init` and `initSync` accept. Platform types are looked up, not named, so that the declarations also
// compile in a project that has no DOM types.

type InstanceOf<Scope, Name extends string, Fallback> =
  Scope extends Record<Name, { prototype: infer Instance }> ? Instance : Fallback;
type Platform<Name extends string> = InstanceOf<typeof globalThis, Name, never>;
type Wasm = typeof globalThis extends { WebAssembly: infer Namespace } ? Namespace : unknown;

/** The module's bytes, or a `WebAssembly.Module`. */
export type SyncInitInput = ArrayBuffer | ArrayBufferView | InstanceOf<Wasm, "Module", object>;

type Source = string | Platform<"URL"> | Platform<"Request"> | Platform<"Response"> | SyncInitInput;

/** The module, its address, a request or response for it, or a promise of any of these. */
export type InitInput = Source | PromiseLike<Source>;

export interface InitOutput {
  readonly memory: InstanceOf<Wasm, "Memory", { readonly buffer: ArrayBuffer }>;
}
