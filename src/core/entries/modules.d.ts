/** The built module, supplied by the bundler. */
declare module "wasmlogic:base64" {
  const base64: string;
  export default base64;
}

/** The built module, compiled by an edge runtime. */
declare module "*.wasm" {
  const module: WebAssembly.Module;
  export default module;
}

declare module "*.wasm?module" {
  const module: WebAssembly.Module;
  export default module;
}

/** The package's version, supplied by the bundler. */
declare module "wasmlogic:version" {
  const version: string;
  export default version;
}

declare module "wasmlogic:copier" {
  const base64: string;
  export default base64;
}
