import { FlagdCore } from "@openfeature/flagd-core";
import { DataLogic } from "wasmlogic";
import { documentObjects } from "../workloads/support/documents.js";
import { targetingWorkloads } from "../workloads/targeting.js";

function onFlagdCore({ name, file }, options) {
  const core = new FlagdCore(undefined, undefined, options);
  core.setConfigurations(JSON.stringify(file));
  return (context) => core.resolveStringEvaluation(name, "", context);
}

export const flagd = {
  name: "flagd",
  title: "A flag of a flagd file, from a context to its variant and value",
  workloads: targetingWorkloads,
  createInputs: documentObjects,
  resultValue: ({ value, variant, reason }) => ({ value, variant, reason }),
  ours: {
    name: "wasmlogic",
    description: "the flagd dialect, with $flagd added to the context and the variant looked up",
    prepare({ name, file }) {
      const { targeting, variants, defaultVariant } = file.flags[name];
      const rule = new DataLogic({ dialect: "flagd", definitions: file.$evaluators }).compile(targeting);
      return (context) => {
        const $flagd = { flagKey: name, timestamp: Math.floor(Date.now() / 1000) };
        const chosen = rule.evaluate(Object.assign({}, context, { $flagd }));
        const variant = String(chosen ?? defaultVariant);
        return { value: variants[variant], variant, reason: chosen === null ? "DEFAULT" : "TARGETING_MATCH" };
      };
    },
  },
  peers: [
    {
      name: "flagd-core, interpreted",
      description: "with disableDynamicCodeGeneration, as it must run at the edge",
      prepare: (workload) => onFlagdCore(workload, { disableDynamicCodeGeneration: true }),
    },
    {
      name: "flagd-core, compiled",
      description: "its default, which needs eval",
      prepare: (workload) => onFlagdCore(workload, {}),
    },
  ],
};
