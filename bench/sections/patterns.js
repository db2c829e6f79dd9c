import { LogicEngine } from "json-logic-engine";
import { DataLogic } from "wasmlogic";
import { patternWorkloads } from "../workloads/patterns.js";
import { documentTexts } from "../workloads/support/documents.js";

/** `matches` as a careful user would write it, with each expression made once. */
function createMatches() {
  const expressions = new Map();
  return ([text, pattern, flags = ""]) => {
    if (!expressions.has(pattern)) expressions.set(pattern, new RegExp(pattern, `${flags}u`));
    return typeof text === "string" && expressions.get(pattern).test(text);
  };
}

function onText(engine, rule) {
  const compiled = engine.compile(rule);
  return (json) => compiled.evaluateText(json);
}

export const patterns = {
  name: "patterns",
  title: "Regular expressions, JSON text in and out",
  workloads: patternWorkloads,
  createInputs: documentTexts,
  resultValue: (output) => JSON.parse(output),
  ours: {
    name: "wasmlogic",
    description: "the operator matches",
    prepare: ({ rule }) => onText(new DataLogic(), rule),
  },
  peers: [
    {
      name: "custom operator",
      description: "wasmlogic with an operator that calls RegExp",
      prepare: ({ rule }) => onText(new DataLogic({ operators: { matches: createMatches() } }), rule),
    },
    {
      name: "json-logic-engine",
      description: "JSON.parse, the compiled function with a method that calls RegExp, JSON.stringify",
      prepare({ rule }) {
        const engine = new LogicEngine();
        engine.addMethod("matches", createMatches(), { sync: true, deterministic: true });
        const compiled = engine.build(rule);
        return (json) => JSON.stringify(compiled(JSON.parse(json)));
      },
    },
  ],
};
