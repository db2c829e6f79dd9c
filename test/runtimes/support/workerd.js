// Serves a Worker with workerd on loopback, with no way out to the network.

import { copyFileSync, mkdtempSync, readdirSync, writeFileSync } from "node:fs";
import { extname, join } from "node:path";
import { build } from "esbuild";
import { startServer } from "./command.js";
import { project, tool } from "./project.js";

const MODULE_KINDS = { ".js": "esModule", ".mjs": "esModule", ".wasm": "wasm" };

function configuration(files, { compatibilityDate = "2025-01-01", compatibilityFlags = [] }) {
  const modules = files.map((file) => `(name = "${file}", ${MODULE_KINDS[extname(file)]} = embed "${file}")`);
  return `
    using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [
        (name = "main", worker = (
          modules = [${modules}],
          compatibilityDate = "${compatibilityDate}",
          compatibilityFlags = ${JSON.stringify(compatibilityFlags)},
        )),
        (name = "internet", network = (allow = [])),
      ],
      sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
    );`;
}

/** Serves the modules in a folder, starting with `main`. The caller must call `stop`. */
export function serveModules(root, main, options = {}) {
  const others = readdirSync(root, { recursive: true }).filter(
    (file) => file !== main && extname(file) in MODULE_KINDS,
  );
  writeFileSync(join(root, "config.capnp"), configuration([main, ...others], options));
  const args = ["serve", "config.capnp", "--control-fd=1"];
  return startServer(tool("workerd"), args, root, {}, /"event":"listen".*"port":(\d+)\D/);
}

async function bundle(entry, condition, output) {
  const wasmImports = [];
  const keepWasmSeparate = ({ path, resolveDir }) => {
    wasmImports.push(path);
    copyFileSync(join(resolveDir, path.replace("?module", "")), join(output, "engine.wasm"));
    return { path: "./engine.wasm", external: true };
  };
  await build({
    entryPoints: [entry],
    outfile: join(output, "worker.js"),
    bundle: true,
    format: "esm",
    conditions: [condition, "worker", "browser"],
    plugins: [
      { name: "wasm", setup: (hooks) => hooks.onResolve({ filter: /\.wasm(\?module)?$/ }, keepWasmSeparate) },
    ],
  });
  return wasmImports;
}

/** Bundles the Worker whose source is at `entry` as Wrangler does, and serves it. The caller must call `stop`. */
export async function startWorker(entry, { condition = "workerd", ...options } = {}) {
  const output = mkdtempSync(join(project, "workerd-"));
  const wasmImports = await bundle(entry, condition, output);
  return { wasmImports, ...(await serveModules(output, "worker.js", options)) };
}
