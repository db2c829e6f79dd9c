// The default entry point. It carries the module inside itself, so there is no file to find.

import base64 from "wasmlogic:base64";
import { provideModule } from "../../../bindings/loading/loader.js";

provideModule(() => {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
});

export * from "../api.js";
export { init, init as default } from "../../../bindings/loading/init.js";
