import { LogicEngine } from "json-logic-engine";
import jsonLogic from "json-logic-js";
import { DataLogic } from "wasmlogic";
import { workloads } from "../workloads/index.js";
import { documentObjects } from "../workloads/support/documents.js";

export const objects = {
  name: "objects",
  title: "JavaScript values in and out, with the same rule on every call",
  workloads,
  createInputs: documentObjects,
  resultValue: (output) => output,
  ours: {
    name: "wasmlogic",
    description: "Rule.evaluate",
    prepare({ rule }) {
      const compiled = new DataLogic().compile(rule);
      return (data) => compiled.evaluate(data);
    },
  },
  peers: [
    {
      name: "json-logic-js",
      description: "apply",
      prepare({ rule }) {
        return (data) => jsonLogic.apply(rule, data);
      },
    },
    {
      name: "engine, interpreted",
      description: "run of json-logic-engine, which needs no eval",
      prepare({ rule }) {
        const engine = new LogicEngine();
        return (data) => engine.run(rule, data);
      },
    },
    {
      name: "engine, compiled",
      description: "the function from build of json-logic-engine, which needs eval",
      prepare({ rule }) {
        const compiled = new LogicEngine().build(rule);
        return (data) => compiled(data);
      },
    },
  ],
};
