// Usage: node bench/run.js [SECTION...] [WORKLOAD...]
//
// Only this file and node/ depend on Node. The core, the sections and the workloads run in any runtime.
import { measureSection } from "./core/measure.js";
import { formatSection } from "./core/report.js";
import { selectSections } from "./core/select.js";
import { describeMachine, describeStart } from "./node/environment.js";
import { loadDataflow } from "./node/load-dataflow.js";
import { loadDatalogic } from "./node/load-datalogic.js";
import { sections } from "./sections/index.js";

try {
  const selected = selectSections(sections, process.argv.slice(2));
  loadDatalogic();
  loadDataflow();
  for (const section of selected) console.log(`${formatSection(section, await measureSection(section))}\n`);
  console.log(describeStart());
  console.log(describeMachine());
} catch (error) {
  // Both WebAssembly engines throw plain strings.
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
