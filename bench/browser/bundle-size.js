// What a page downloads to call `evaluate`: a minified bundle, and the module if that is fetched.

import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { formatBytes } from "../core/report.js";
import { sizeOf } from "../node/environment.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const ENTRIES = [
  { entry: "wasmlogic" },
  { entry: "wasmlogic/web", fetches: "wasmlogic" },
  { entry: "@goplasmatic/datalogic/web", fetches: "datalogic" },
];

export function describeBundleSize(esbuild) {
  const lines = ENTRIES.map(({ entry, fetches }) => {
    const contents = `export { evaluate${fetches ? ", default" : ""} } from "${entry}";`;
    const stdin = { contents, resolveDir: ROOT };
    const [script] = esbuild.buildSync({
      stdin,
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
    }).outputFiles;
    const gzipped = gzipSync(script.contents, { level: 9 }).length + (fetches ? sizeOf(fetches).gzipped : 0);
    return `evaluate from ${entry}: ${formatBytes(script.contents.length)} minified; ${formatBytes(gzipped)} gzipped with its module`;
  });
  return lines.join("\n");
}
