// Programs that must work however they are bundled. Each logs one line.

import { EXPECTED_OF_CORE } from "../checks/core.js";
import { snippet } from "./project.js";

export const PAGE = '<!doctype html><script type="module" src="./main.js"></script>';

const checkOf = (entry, start) => ({
  source: `
    import init, { evaluate, evaluate_with_trace, CompiledRule, DataLogic } from "${entry}";
    import { checkCore } from "./checks/core.js";
    const check = () => console.log(JSON.stringify(checkCore({ evaluate, evaluate_with_trace, CompiledRule, DataLogic })));
    ${start}`,
  logs: JSON.stringify(EXPECTED_OF_CORE),
});

export const PROGRAMS = {
  "wasmlogic without init": checkOf("wasmlogic", "check();"),
  "wasmlogic/bundler": checkOf("wasmlogic/bundler", "check();"),
  "wasmlogic/web": { ...checkOf("wasmlogic/web", "init().then(check);"), fetchesModule: true },
  "entry points that share one engine": {
    source: `
      import { initSync } from "wasmlogic";
      import { CompiledRule } from "wasmlogic/bundler";
      import * as web from "wasmlogic/web";
      const { memory } = initSync();
      console.log(web.evaluate('{"+":[1,2]}', "null"), web.initSync().memory === memory, web.CompiledRule === CompiledRule);`,
    logs: "3 true true",
  },
  "wasmlogic/json-logic-js": {
    source: `
      import { check, EXPECTED } from "./checks/json-logic-js.js";
      check().then((found) => console.log(found === EXPECTED || found));`,
    logs: "true",
  },
  "the documented snippet": { source: snippet("bundler"), logs: "true" },
  "the documented snippet for wasmlogic/web": {
    source: snippet("bundler-web"),
    logs: "3",
    fetchesModule: true,
  },
};
