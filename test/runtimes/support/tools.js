// The heavy tools are a package of their own, installed only when something needs them.

import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const toolsFolder = fileURLToPath(new URL("..", import.meta.url));
export const npm = (args, cwd) =>
  execFileSync("npm", args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", 2] });

export function installTools(folder = toolsFolder) {
  const changedAt = (path) => statSync(join(folder, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  // npm writes its record of what is installed after the lock file.
  if (changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json")) {
    npm(["ci", "--include=dev", "--prefer-offline", "--no-audit", "--no-fund", "--loglevel=error"], folder);
  }
}
