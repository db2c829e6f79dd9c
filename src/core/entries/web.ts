// Fetches the module from beside this file. Bundlers know this form of address, and copy the file.

import { provideAddress } from "../../../bindings/loading/loader.js";

provideAddress(() => new URL("./wasmlogic.wasm", import.meta.url));

export * from "../api.js";
export { init, init as default } from "../../../bindings/loading/init.js";
