// `npm run test:runtimes [NAME…]`: packs the package, installs the tarball in a project outside the checkout,
// and runs the test files here (those whose names contain a NAME) against that project.

import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { installTools, npm, toolsFolder as here } from "./support/tools.js";

installTools();

const project = realpathSync(mkdtempSync(join(tmpdir(), "wasmlogic-user-")));
try {
  const packed = npm(
    ["pack", "--json", "--ignore-scripts", "--pack-destination", project],
    join(here, "../.."),
  );
  const tarball = join(project, JSON.parse(packed)[0].filename);
  writeFileSync(join(project, "package.json"), '{ "private": true, "type": "module" }\n');
  npm(["install", "--no-audit", "--no-fund", tarball], project);

  const names = process.argv.slice(2);
  const files = readdirSync(here).filter(
    (file) => file.endsWith(".test.js") && (names.length === 0 || names.some((name) => file.includes(name))),
  );
  if (files.length === 0) throw new Error(`No runtime test matches ${names.join(", ")}`);
  const { status } = spawnSync(process.execPath, ["--test", "--test-reporter=spec", ...files], {
    cwd: here,
    stdio: "inherit",
    env: { ...process.env, WASMLOGIC_PROJECT: project, WASMLOGIC_TARBALL: tarball },
  });
  process.exitCode = status ?? 1;
} finally {
  rmSync(project, { recursive: true, force: true });
}
