import { CompiledRule as DatalogicRule } from "@goplasmatic/datalogic/web";
import { LogicEngine } from "json-logic-engine";
import { CompiledRule } from "wasmlogic";
import { workloads } from "../workloads/index.js";
import { documentTexts } from "../workloads/support/documents.js";

/** More than the longest input takes. */
const ROOM = 4 << 20;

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
      name: "engine, interpreted",
      description: "JSON.parse, run of json-logic-engine, which needs no eval, JSON.stringify",
      prepare({ rule }) {
        const engine = new LogicEngine();
        return (json) => JSON.stringify(engine.run(rule, JSON.parse(json)));
      },
    },
    {
      name: "engine, compiled",
      description: "JSON.parse, the function from build of json-logic-engine, JSON.stringify",
      prepare({ rule }) {
        const compiled = new LogicEngine().build(rule);
        return (json) => JSON.stringify(compiled(JSON.parse(json)));
      },
    },
  ],
  floor: {
    name: "encoding alone",
    description: "TextEncoder.encodeInto on the input, and its share of our call",
    prepare() {
      const encoder = new TextEncoder();
      const buffer = new Uint8Array(ROOM);
      return (json) => encoder.encodeInto(json, buffer).written;
    },
  },
};
