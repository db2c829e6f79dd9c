import { LogicEngine } from "json-logic-engine";
import jsonLogic from "json-logic-js";
import { DataLogic } from "wasmlogic";
import { uncompiledWorkloads, worstUncompiledWorkloads } from "../workloads/sparse.js";
import { documentObjects } from "../workloads/support/documents.js";

const ruleOf = ({ rule }) => (typeof rule === "function" ? rule() : rule);

export const uncompiled = {
  name: "uncompiled",
  title: "JavaScript values, with the rule passed as an object on every call",
  workloads: uncompiledWorkloads,
  createInputs: (workload) =>
    documentObjects(workload).map((data, index) => ({
      rule: workload.rules[index % workload.rules.length],
      data,
    })),
  resultValue: (output) => output,
  ours: {
    name: "wasmlogic",
    description: "DataLogic.evaluate",
    prepare() {
      const engine = new DataLogic();
      return (input) => engine.evaluate(ruleOf(input), input.data);
    },
  },
  peers: [
    {
      name: "json-logic-js",
      description: "apply",
      prepare: () => (input) => jsonLogic.apply(ruleOf(input), input.data),
    },
    {
      name: "engine, interpreted",
      description: "run of json-logic-engine",
      prepare() {
        const engine = new LogicEngine();
        return (input) => engine.run(ruleOf(input), input.data);
      },
    },
  ],
};

export const worstUncompiled = {
  ...uncompiled,
  name: "uncompiled-worst",
  title: "Rules that cost more to recognise or compile than a peer takes to run them",
  workloads: worstUncompiledWorkloads,
};
