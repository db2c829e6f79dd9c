import { WasmEngine as DataflowEngine } from "@goplasmatic/dataflow-wasm";
import { WasmEngine } from "wasmlogic/workflow";
import { orders } from "../workloads/orders.js";
import { documentTexts } from "../workloads/support/documents.js";

const rival = (name, description, Engine) => ({
  name,
  description,
  prepare({ workflows }) {
    const engine = new Engine(JSON.stringify(workflows));
    return (payload) => engine.process(payload);
  },
});

export const workflow = {
  name: "workflow",
  title: "A message through a workflow, JSON text in and out, with its audit trail",
  workloads: [orders],
  isAsync: true,
  createInputs: documentTexts,
  resultValue(output) {
    const { context, audit_trail, errors } = JSON.parse(output);
    return [context.data, audit_trail.map(({ changes, status }) => [changes, status]), errors];
  },
  ours: rival("wasmlogic", "WasmEngine.process", WasmEngine),
  peers: [rival("dataflow-wasm", "WasmEngine.process of @goplasmatic/dataflow-wasm", DataflowEngine)],
};
