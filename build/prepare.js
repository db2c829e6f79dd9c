// Installs and builds whatever is missing or out of date, so that each command works on a fresh clone.
// All output goes to standard error, which leaves standard output to the command itself.

import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const SOURCES = ["assembly", "bindings", "src", "build", "package.json", "tsconfig.json"];
const BUILT = join(root, "node_modules/.cache/wasmlogic-built");

function lastChange(path) {
  if (!existsSync(path)) return 0;
  const stats = statSync(path);
  const inside = stats.isDirectory() ? readdirSync(path).map((name) => lastChange(join(path, name))) : [];
  return Math.max(stats.mtimeMs, ...inside);
}

function npm(command) {
  const { status } = spawnSync(`npm ${command}`, { cwd: root, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

// npm writes its record of what is installed after the lock file.
if (lastChange(join(root, "node_modules/.package-lock.json")) < lastChange(join(root, "package-lock.json"))) {
  // The flags of an outer npm command are inherited, and these two would leave nothing to build with.
  npm("ci --include=dev --ignore-scripts --dry-run=false --global=false");
}

const sourcesChanged = Math.max(...SOURCES.map((source) => lastChange(join(root, source))));
if (!existsSync(join(root, "dist")) || lastChange(BUILT) < sourcesChanged) {
  npm("run --silent build");
  writeFileSync(BUILT, "");
}
