import { LogicEngine } from "json-logic-engine";
import { DataLogic } from "wasmlogic";
import { workloads } from "../workloads/index.js";
import { documentBatches } from "../workloads/support/documents.js";

const decoder = new TextDecoder();
const encoder = new TextEncoder();

const linesOf = (bytes) =>
  decoder
    .decode(bytes)
    .split("\n")
    .filter((line) => line !== "");

export const lines = {
  name: "lines",
  title: "JSON Lines as bytes in and out, a batch per call",
  workloads,
  createInputs: documentBatches,
  resultValue: (output) => linesOf(output).map((line) => JSON.parse(line)),
  ours: {
    name: "wasmlogic",
    description: "Rule.evaluateLines",
    prepare({ rule }) {
      const compiled = new DataLogic().compile(rule);
      return (bytes) => compiled.evaluateLines(bytes);
    },
  },
  peers: [
    {
      name: "json-logic-engine",
      description: "decode, split, JSON.parse, the compiled function, JSON.stringify, join, encode",
      prepare({ rule }) {
        const compiled = new LogicEngine().build(rule);
        return (bytes) => {
          const results = linesOf(bytes).map((line) => JSON.stringify(compiled(JSON.parse(line))));
          return encoder.encode(`${results.join("\n")}\n`);
        };
      },
    },
  ],
};
