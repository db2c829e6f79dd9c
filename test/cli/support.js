import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const CLI = inProject("dist/cli.js");

/** A folder with these files, until the test ends. What is neither text nor bytes is written as JSON. */
export function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), "wasmlogic-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    const isRaw = typeof content === "string" || content instanceof Uint8Array;
    writeFileSync(join(folder, name), isRaw ? content : JSON.stringify(content));
  }
  return folder;
}

/** Runs a command line among the files. The one named `-` is standard input. */
export function wasmlogic(line, files = {}, nodeOptions = []) {
  const args = Array.isArray(line) ? line : line.split(" ").filter(Boolean);
  const options = { cwd: folderWith(files), input: files["-"], encoding: "utf8", maxBuffer: 2 ** 28 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [...nodeOptions, CLI, ...args], options);
  return { status, stdout, stderr };
}
