import { CompiledRule as DatalogicRule } from "@goplasmatic/datalogic/web";
import { LogicEngine } from "json-logic-engine";
import { CompiledRule } from "wasmlogic";
import { workloads } from "../workloads/index.js";
import { documentTexts } from "../workloads/support/documents.js";
import { ruleVariants } from "../workloads/support/variants.js";

const sampleOf = (workload) => documentTexts({ ...workload, documentCount: 1 })[0];

// Each call frees the rule before it, and returns a way to run its own for the check that all agree.
function compileWith(RuleClass, workload) {
  const sample = sampleOf(workload);
  let compiled;
  const runLatest = () => JSON.parse(compiled.evaluate(sample));
  return (rule) => {
    compiled?.free();
    compiled = new RuleClass(rule, false);
    return runLatest;
  };
}

export const compileOnly = {
  name: "compile-only",
  title: "Compiling a rule from its JSON text, without running it",
  workloads,
  createInputs: ruleVariants,
  resultValue: (run) => run(),
  checkedCount: 16,
  ours: {
    name: "wasmlogic",
    description: "new CompiledRule, free",
    prepare: (workload) => compileWith(CompiledRule, workload),
  },
  peers: [
    {
      name: "datalogic",
      description: "new CompiledRule and free of @goplasmatic/datalogic",
      prepare: (workload) => compileWith(DatalogicRule, workload),
    },
    {
      name: "json-logic-engine",
      description: "JSON.parse, build",
      prepare(workload) {
        const engine = new LogicEngine();
        const sample = JSON.parse(sampleOf(workload));
        return (rule) => {
          const compiled = engine.build(JSON.parse(rule));
          return () => compiled(sample);
        };
      },
    },
  ],
};
