// Usage: node bench/run.js [SECTION...] [WORKLOAD...] [REPORT...]
//
// Only this file and node/ depend on Node. The core, the sections and the workloads run in any runtime.
import { measureSection } from "./core/measure.js";
import { formatSection } from "./core/report.js";
import { selectSections } from "./core/select.js";
import { describeMachine, describeStart } from "./node/environment.js";
import { loadDataflow } from "./node/load-dataflow.js";
import { loadDatalogic } from "./node/load-datalogic.js";
import { documents } from "./parts/documents.js";
import { forms } from "./parts/forms.js";
import { messages } from "./parts/messages.js";
import { sections } from "./sections/index.js";

/** What is measured by itself, with no table of peers. */
const REPORTS = { messages, forms, documents, start: describeStart };

try {
  const names = process.argv.slice(2);
  const others = names.filter((name) => !Object.hasOwn(REPORTS, name));
  const selected = names.length > 0 && others.length === 0 ? [] : selectSections(sections, others);
  loadDatalogic();
  loadDataflow();
  for (const section of selected) console.log(`${formatSection(section, await measureSection(section))}\n`);
  for (const [name, report] of Object.entries(REPORTS)) {
    if (names.length === 0 || names.includes(name)) console.log(`${await report()}\n`);
  }
  console.log(describeMachine());
} catch (error) {
  // Both WebAssembly engines throw plain strings.
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
