import { LogicEngine } from "json-logic-engine";
import jsonLogic from "json-logic-js";
import { DataLogic } from "wasmlogic";
import { workloads } from "../workloads/index.js";
import { oneStepWorkloads, sparseWorkloads } from "../workloads/sparse.js";
import { documentObjects } from "../workloads/support/documents.js";

function ourEngine({ operations = {} }) {
  const engine = new DataLogic();
  for (const [name, operation] of Object.entries(operations))
    engine.registerOperator(name, (args) => operation(...args));
  return engine;
}

function peerEngine({ operations = {} }) {
  const engine = new LogicEngine();
  for (const [name, operation] of Object.entries(operations))
    engine.addMethod(name, (args) => operation(...args));
  return engine;
}

export const objects = {
  name: "objects",
  title: "JavaScript values in and out, with the same rule on every call",
  workloads,
  createInputs: documentObjects,
  resultValue: (output) => output,
  ours: {
    name: "wasmlogic",
    description: "Rule.evaluate",
    prepare(workload) {
      const compiled = ourEngine(workload).compile(workload.rule);
      return (data) => compiled.evaluate(data);
    },
  },
  peers: [
    {
      name: "json-logic-js",
      description: "apply",
      prepare({ rule, operations = {} }) {
        for (const [name, operation] of Object.entries(operations)) jsonLogic.add_operation(name, operation);
        return (data) => jsonLogic.apply(rule, data);
      },
    },
    {
      name: "engine, interpreted",
      description: "run of json-logic-engine, which needs no eval",
      prepare(workload) {
        const engine = peerEngine(workload);
        return (data) => engine.run(workload.rule, data);
      },
    },
    {
      name: "engine, compiled",
      description: "the function from build of json-logic-engine, which needs eval",
      prepare(workload) {
        const compiled = peerEngine(workload).build(workload.rule);
        return (data) => compiled(data);
      },
    },
  ],
};

export const sparse = {
  ...objects,
  name: "sparse",
  title: "JavaScript values of which the rule reads little",
  workloads: sparseWorkloads,
};

export const oneStep = {
  ...objects,
  name: "one-step",
  title: "JavaScript values on which a peer has next to nothing to do",
  workloads: oneStepWorkloads,
};
