import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { formatStart, timedProgram } from "../core/first-result.js";

export const MODULES = {
  wasmlogic: fileURLToPath(import.meta.resolve("wasmlogic/wasmlogic.wasm")),
  datalogic: fileURLToPath(
    new URL("datalogic_wasm_bg.wasm", import.meta.resolve("@goplasmatic/datalogic/web")),
  ),
};

export function sizeOf(name) {
  const wasm = readFileSync(MODULES[name]);
  return { bytes: wasm.length, gzipped: gzipSync(wasm, { level: 9 }).length };
}

export function describeStart() {
  const files = {
    wasmlogic: "wasmlogic",
    datalogic: "@goplasmatic/datalogic/web",
    datalogicModule: `(await import("node:fs")).readFileSync(${JSON.stringify(MODULES.datalogic)})`,
  };
  const options = { cwd: new URL(".", import.meta.url), encoding: "utf8" };
  const timeOnce = (name) =>
    Number(
      execFileSync(process.execPath, ["--input-type=module", "--eval", timedProgram(name, files)], options),
    );
  const lines = Object.keys(MODULES).map((name) =>
    formatStart(
      name,
      sizeOf(name),
      Array.from({ length: 7 }, () => timeOnce(name)),
    ),
  );
  return lines.join("\n");
}

export function describeMachine() {
  return `${cpus()[0]?.model ?? "Unknown CPU"}, Node ${process.versions.node}`;
}
