// `npm run bench:edge [SECTION…] [WORKLOAD…]`: the benchmark in workerd, with the tools of the runtime tests.

import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { installTools, toolsFolder } from "../../test/runtimes/support/tools.js";
import { measureSection } from "../core/measure.js";
import { formatSection } from "../core/report.js";
import { selectSections } from "../core/select.js";
import { median } from "../core/statistics.js";
import { describeMachine, MODULES } from "../node/environment.js";
import { DATAFLOW_MODULE } from "../node/load-dataflow.js";
import { sections } from "../sections/index.js";

const EMPTY_REQUESTS = 51;
const ENTRY = `
  import datalogic from "./datalogic.wasm";
  import dataflow from "./dataflow.wasm";
  import { createWorker } from "./worker.js";
  export default createWorker({ datalogic, dataflow });`;

const selected = selectSections(sections, process.argv.slice(2));
installTools();
const requireTool = createRequire(toolsFolder);
const folder = (process.env.WASMLOGIC_PROJECT = mkdtempSync(join(tmpdir(), "wasmlogic-bench-")));
const { serveModules } = await import("../../test/runtimes/support/workerd.js");

async function startWorker() {
  const besideScript = ({ path }) => ({ path: path.replace("?module", ""), external: true });
  await requireTool("esbuild").build({
    stdin: { contents: ENTRY, resolveDir: fileURLToPath(new URL(".", import.meta.url)) },
    outfile: join(folder, "worker.js"),
    bundle: true,
    format: "esm",
    conditions: ["workerd", "worker", "browser"],
    plugins: [
      { name: "wasm", setup: (hooks) => hooks.onResolve({ filter: /\.wasm(\?module)?$/ }, besideScript) },
    ],
    logLevel: "error",
  });
  for (const [name, path] of Object.entries({ ...MODULES, dataflow: DATAFLOW_MODULE }))
    copyFileSync(path, join(folder, `${name}.wasm`));
  return serveModules(folder, "worker.js");
}

async function ask(worker, ...question) {
  const response = await worker.fetch("/", { method: "POST", body: JSON.stringify(question) });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

/** A batch takes as long as its request, less the time of a request that makes no calls. */
async function prepareIn(worker, section, workload) {
  const { inputBytes, rivals } = await ask(worker, "prepare", section.name, workload.name);
  async function timeRequest(rival, size) {
    const start = performance.now();
    await ask(worker, "batch", rival, size);
    return performance.now() - start;
  }
  const emptyTimes = [];
  while (emptyTimes.length < EMPTY_REQUESTS) emptyTimes.push(await timeRequest(rivals[0], 0));
  const overhead = median(emptyTimes);
  const timerOf = (rival) => async (size) => Math.max((await timeRequest(rival, size)) - overhead, 0);
  return { inputBytes, timers: new Map(rivals.map((rival) => [rival, timerOf(rival)])) };
}

let worker;
try {
  worker = await startWorker();
  for (const section of selected) {
    const rows = await measureSection(section, (...both) => prepareIn(worker, ...both));
    console.log(`${formatSection(section, rows)}\n`);
  }
  console.log(`${describeMachine()}, workerd ${requireTool("workerd/package.json").version}`);
} finally {
  await worker?.stop();
  rmSync(folder, { recursive: true });
}
