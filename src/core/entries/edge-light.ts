// Next.js, Vercel and Nitro hand over compiled WebAssembly when the import asks for it with "?module".

import module from "./wasmlogic.wasm?module";
import { provideModule } from "../../../bindings/loading/loader.js";

provideModule(() => module);

export * from "../api.js";
export { init, init as default } from "../../../bindings/loading/loader.js";
