// Vercel's edge runtime hands over compiled WebAssembly when the import asks for it with "?module".

import module from "./wasmlogic.wasm?module";
import { provideModule } from "../../../bindings/loading/loader.js";

provideModule(() => module);

export * from "../api.js";
export { init as default } from "../api.js";
