// Bundles a Worker as Wrangler does, and serves it with workerd on loopback, with no way out to the network.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { build } from "esbuild";
import { project, tool } from "./project.js";

const CONTROL_DESCRIPTOR = 3;

const configuration = (compatibilityDate) => `
  using Workerd = import "/workerd/workerd.capnp";
  const config :Workerd.Config = (
    services = [
      (name = "main", worker = (
        modules = [
          (name = "worker.js", esModule = embed "worker.js"),
          (name = "engine.wasm", wasm = embed "engine.wasm"),
        ],
        compatibilityDate = "${compatibilityDate}",
      )),
      (name = "internet", network = (allow = [])),
    ],
    sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
  );`;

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

async function listeningPort(server) {
  for await (const line of createInterface({ input: server.stdio[CONTROL_DESCRIPTOR] })) {
    const { event, port } = JSON.parse(line);
    if (event === "listen") return port;
  }
  throw new Error("workerd ended before it listened");
}

/** Serves the Worker whose source is at `entry`. The caller must call `stop`. */
export async function startWorker(entry, { condition = "workerd", compatibilityDate = "2025-01-01" } = {}) {
  const output = mkdtempSync(join(project, "workerd-"));
  const wasmImports = await bundle(entry, condition, output);
  writeFileSync(join(output, "config.capnp"), configuration(compatibilityDate));
  const server = spawn(tool("workerd"), ["serve", "config.capnp", `--control-fd=${CONTROL_DESCRIPTOR}`], {
    cwd: output,
    stdio: ["ignore", "ignore", "inherit", "pipe"],
  });
  const ended = once(server, "exit");
  const port = await listeningPort(server);
  return {
    wasmImports,
    fetch: (path, options) => fetch(`http://127.0.0.1:${port}${path}`, options),
    async stop() {
      // On SIGTERM, workerd would wait for idle connections to close.
      server.kill("SIGKILL");
      await ended;
    },
  };
}
