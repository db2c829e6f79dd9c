// Cloudflare Workers compile WebAssembly only when they are deployed, and hand it over as an import.

import module from "./wasmlogic.wasm";
import { provideModule } from "../../../bindings/loading/loader.js";

provideModule(() => module);

export * from "../api.js";
export { init as default } from "../api.js";
