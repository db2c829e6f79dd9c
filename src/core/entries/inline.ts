// The default entry point. It carries the module inside itself, so there is no file to find.

import base64 from "wasmlogic:base64";
import copier from "wasmlogic:copier";
import { provideModule } from "../../../bindings/loading/loader.js";
import { fromBase64 } from "../../../bindings/platform.js";
import { provideCopier } from "../../../bindings/units.js";

provideModule(() => fromBase64(base64));
provideCopier(copier);

export * from "../api.js";
export { init, init as default } from "../../../bindings/loading/init.js";
