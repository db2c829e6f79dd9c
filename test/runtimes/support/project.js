// The user's project that run.js has installed the tarball in.

import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const project = process.env.WASMLOGIC_PROJECT;
export const tarball = process.env.WASMLOGIC_TARBALL;
if (!project) throw new Error("Run these tests with `npm run test:runtimes`.");

export const inRepository = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));
export const tool = (name) => inRepository(`test/runtimes/node_modules/.bin/${name}`);

/** Makes a folder in the project, with the given files (by path) and a copy of checks/. Returns its path. */
export function folder(name, files = {}) {
  const root = join(project, name);
  cpSync(inRepository("test/runtimes/checks"), join(root, "checks"), { recursive: true });
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
  return root;
}

/** The code block of docs/runtimes.md that is fenced as, for instance, ```js runtime NAME. */
export function snippet(name) {
  const page = readFileSync(inRepository("docs/runtimes.md"), "utf8");
  const found = new RegExp(`^\`\`\`\\w+ runtime ${name}\\n(.*?)^\`\`\`$`, "ms").exec(page);
  if (!found) throw new Error(`docs/runtimes.md has no snippet named ${name}`);
  return found[1];
}
