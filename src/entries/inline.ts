// The default entry point. It carries the module inside itself, so there is no file to find.

import base64 from "wasmlogic:base64";
import { provideModule } from "../../bindings/loader.js";

provideModule(() => Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)));

export * from "../api.js";
export { init as default } from "../api.js";
