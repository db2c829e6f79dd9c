// The benchmark's sections, in a page. run.js bundles this file.

import initDataflow from "@goplasmatic/dataflow-wasm";
import initDatalogic from "@goplasmatic/datalogic/web";
import { measureSection } from "../core/measure.js";
import { formatSection } from "../core/report.js";
import { selectSections } from "../core/select.js";
import { sections } from "../sections/index.js";

globalThis.runBenchmark = async (names, print) => {
  await initDatalogic({ module_or_path: "/datalogic.wasm" });
  await initDataflow({ module_or_path: "/dataflow.wasm" });
  for (const section of selectSections(sections, names))
    await print(`${formatSection(section, await measureSection(section))}\n`);
};
