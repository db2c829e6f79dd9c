// Cloudflare Workers compile WebAssembly only when they are deployed, and hand it over as an import. It has no
// "?module", which esbuild would keep in the name that workerd looks for.

import module from "./wasmlogic.wasm";
import { provideModule } from "../../../bindings/loading/loader.js";

provideModule(() => module);

export * from "../api.js";
export { init, init as default } from "../../../bindings/loading/loader.js";
