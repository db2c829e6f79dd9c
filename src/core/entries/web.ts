// Fetches the module from beside this file. Bundlers know this form of address, and copy the file.

import copier from "wasmlogic:copier";
import { provideAddress } from "../../../bindings/loading/loader.js";
import { provideCopier } from "../../../bindings/units.js";

provideAddress(() => new URL("./wasmlogic.wasm", import.meta.url));
provideCopier(copier);

export * from "../api.js";
export { init, init as default } from "../../../bindings/loading/init.js";
