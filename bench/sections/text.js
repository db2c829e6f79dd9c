import { CompiledRule as DatalogicRule } from "@goplasmatic/datalogic/web";
import { LogicEngine } from "json-logic-engine";
import { CompiledRule } from "wasmlogic";
import { workloads } from "../workloads/index.js";
import { documentTexts } from "../workloads/support/documents.js";

export const text = {
  name: "text",
  title: "JSON text in and out, with the rule compiled once",
  workloads,
  createInputs: documentTexts,
  resultValue: (output) => JSON.parse(output),
  ours: {
    name: "wasmlogic",
    description: "CompiledRule.evaluate",
    prepare({ rule }) {
      const compiled = new CompiledRule(JSON.stringify(rule), false);
      return (json) => compiled.evaluate(json);
    },
  },
  peers: [
    {
      name: "datalogic",
      description: "CompiledRule.evaluate of @goplasmatic/datalogic",
      prepare({ rule }) {
        const compiled = new DatalogicRule(JSON.stringify(rule), false);
        return (json) => compiled.evaluate(json);
      },
    },
    {
      name: "json-logic-engine",
      description: "JSON.parse, the compiled function, JSON.stringify",
      prepare({ rule }) {
        const compiled = new LogicEngine().build(rule);
        return (json) => JSON.stringify(compiled(JSON.parse(json)));
      },
    },
  ],
};
