import { LogicEngine } from "json-logic-engine";
import jsonLogic from "json-logic-js";
import { DataLogic } from "wasmlogic";
import { policies } from "../workloads/policies.js";
import { documentObjects } from "../workloads/support/documents.js";

export const set = {
  name: "set",
  title: "200 rules on one document, JavaScript values in and out",
  workloads: [policies],
  createInputs: documentObjects,
  resultValue: (output) => output,
  ours: {
    name: "wasmlogic",
    description: "RuleSet.evaluate",
    prepare({ rules }) {
      const compiled = new DataLogic().compileSet(rules);
      return (data) => compiled.evaluate(data);
    },
  },
  peers: [
    {
      name: "json-logic-js",
      description: "apply for each rule",
      prepare({ rules }) {
        return (data) => rules.map((rule) => jsonLogic.apply(rule, data));
      },
    },
    {
      name: "engine, interpreted",
      description: "run of json-logic-engine for each rule",
      prepare({ rules }) {
        const engine = new LogicEngine();
        return (data) => rules.map((rule) => engine.run(rule, data));
      },
    },
    {
      name: "engine, compiled",
      description: "each rule's function from build of json-logic-engine",
      prepare({ rules }) {
        const engine = new LogicEngine();
        const functions = rules.map((rule) => engine.build(rule));
        return (data) => functions.map((compiled) => compiled(data));
      },
    },
  ],
};
