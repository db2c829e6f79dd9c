// The benchmark's sections, in a Worker. Its clock stands still during a request, so run.js times each batch.

import { initSync as initDataflow } from "@goplasmatic/dataflow-wasm";
import { initSync as initDatalogic } from "@goplasmatic/datalogic/web";
import { prepareWorkload } from "../core/measure.js";
import { selectSections } from "../core/select.js";
import { sections } from "../sections/index.js";

let timers;

const ACTIONS = {
  async prepare(names) {
    const [section] = selectSections(sections, names);
    const prepared = await prepareWorkload(section, section.workloads[0]);
    timers = prepared.timers;
    return { inputBytes: prepared.inputBytes, rivals: [...timers.keys()] };
  },
  batch: ([rival, size]) => timers.get(rival)(size),
};

/** `modules` are the peers' WebAssembly. */
export function createWorker(modules) {
  initDatalogic({ module: modules.datalogic });
  initDataflow({ module: modules.dataflow });
  return {
    async fetch(request) {
      const [action, ...args] = await request.json();
      try {
        return Response.json(await ACTIONS[action](args));
      } catch (error) {
        return new Response(String(error), { status: 500 });
      }
    },
  };
}
