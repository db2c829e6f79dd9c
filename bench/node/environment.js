import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { cpus } from "node:os";
import { gzipSync } from "node:zlib";
import { formatBytes } from "../core/report.js";

const { resolve } = createRequire(import.meta.url);

export function describeModuleSize() {
  const wasm = readFileSync(resolve("wasmlogic/wasmlogic.wasm"));
  const gzipped = gzipSync(wasm, { level: 9 });
  return `wasmlogic.wasm: ${formatBytes(wasm.length)}, ${formatBytes(gzipped.length)} gzipped`;
}

export function describeMachine() {
  return `${cpus()[0]?.model ?? "Unknown CPU"}, Node ${process.versions.node}`;
}
