// Wrangler and Nuxt need a newer Node than the package does.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { run } from "./command.js";
import { toolsFolder } from "./tools.js";

/** Nuxt's range, which is the narrower. */
const NEEDED = "22.22.3, 24.15 or 26 and later";
const CONDA_PACKAGE = "nodejs=22.22.3";

function isNewEnough(version) {
  const [major] = version.split(".").map(Number);
  const oldest = { 22: "22.22.3", 24: "24.15.0" }[major];
  return oldest ? version.localeCompare(oldest, "en", { numeric: true }) >= 0 : major >= 26;
}

/** The folder of a `node` that those tools accept: the running one, or else conda-forge's. */
export function folderOfNewerNode() {
  if (isNewEnough(process.versions.node)) return dirname(process.execPath);

  const prefix = join(toolsFolder, "node_modules/.cache", CONDA_PACKAGE.replace("=", "-"));
  if (!existsSync(join(prefix, "bin/node"))) {
    if (spawnSync("micromamba", ["--version"]).error) {
      throw new Error(
        `Wrangler and Nuxt need Node ${NEEDED}, and this is ${process.versions.node}. Run the tests with ` +
          `such a Node, or put micromamba on PATH, and they will install ${CONDA_PACKAGE} from conda-forge.`,
      );
    }
    run("micromamba", [
      "create",
      "-y",
      "-p",
      prefix,
      "-c",
      "conda-forge",
      "--override-channels",
      CONDA_PACKAGE,
    ]);
  }
  return join(prefix, "bin");
}
