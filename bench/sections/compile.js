import { evaluate as datalogicEvaluate } from "@goplasmatic/datalogic/web";
import { evaluate } from "wasmlogic";
import { workloads } from "../workloads/index.js";
import { variantsWithDocuments } from "../workloads/support/variants.js";

export const compile = {
  name: "compile",
  title: "A new rule on every call, JSON text in and out",
  workloads,
  createInputs: variantsWithDocuments,
  inputBytes: ({ rule, data }) => new TextEncoder().encode(rule + data).length,
  resultValue: (output) => JSON.parse(output),
  checkedCount: 16,
  ours: {
    name: "wasmlogic",
    description: "evaluate",
    prepare() {
      return ({ rule, data }) => evaluate(rule, data, false);
    },
  },
  peers: [
    {
      name: "datalogic",
      description: "evaluate of @goplasmatic/datalogic",
      prepare() {
        return ({ rule, data }) => datalogicEvaluate(rule, data, false);
      },
    },
  ],
};
