/** The built module, supplied by the bundler. */
declare module "wasmlogic:base64" {
  const base64: string;
  export default base64;
}
