import { readFileSync } from "node:fs";
import { initSync } from "@goplasmatic/datalogic/web";

/** Only the package's web build loads in Node, and only when it is handed the module's bytes. */
export function loadDatalogic() {
  const wasmUrl = new URL("datalogic_wasm_bg.wasm", import.meta.resolve("@goplasmatic/datalogic/web"));
  initSync({ module: readFileSync(wasmUrl) });
}
