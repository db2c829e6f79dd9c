import { readFileSync } from "node:fs";
import { initSync } from "@goplasmatic/dataflow-wasm";

export const DATAFLOW_MODULE = new URL(
  "dataflow_wasm_bg.wasm",
  import.meta.resolve("@goplasmatic/dataflow-wasm"),
);

export function loadDataflow() {
  initSync({ module: readFileSync(DATAFLOW_MODULE) });
}
