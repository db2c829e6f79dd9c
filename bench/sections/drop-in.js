import jsonLogic from "json-logic-js";
import ours from "wasmlogic/json-logic-js";
import { workloads } from "../workloads/index.js";
import { oneStepWorkloads, sparseWorkloads } from "../workloads/sparse.js";
import { documentObjects } from "../workloads/support/documents.js";

const applyWith =
  (library) =>
  ({ rule, operations = {} }) => {
    for (const [name, operation] of Object.entries(operations)) library.add_operation(name, operation);
    return (data) => library.apply(rule, data);
  };

export const dropIn = {
  name: "drop-in",
  title: "wasmlogic/json-logic-js, on live objects and with the rule passed on every call",
  workloads: [...workloads, ...sparseWorkloads, ...oneStepWorkloads],
  createInputs: documentObjects,
  resultValue: (output) => output,
  ours: { name: "wasmlogic", description: "apply", prepare: applyWith(ours) },
  peers: [{ name: "json-logic-js", description: "apply", prepare: applyWith(jsonLogic) }],
};
