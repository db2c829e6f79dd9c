import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { EXPECTED_OF_CORE } from "./checks/core.js";
import { outputOf } from "./support/command.js";
import { importingProgram } from "./support/entry-points.js";
import { folder, inRepository, project } from "./support/project.js";

const PRICING = ["rule.json", "order.json"].map((name) => inRepository(`examples/pricing/${name}`));

const priceWithCommand = (root) =>
  outputOf(join(root, "node_modules/.bin/wasmlogic"), ["eval", ...PRICING], root);

test("the command runs from the tarball", () => {
  assert.equal(priceWithCommand(project), "320");
});

test("without unpdf, reading a PDF says what to install", () => {
  const program = `import { readPdf } from "wasmlogic/documents";
    await readPdf(Buffer.from("%PDF-1.7\\n%%EOF")).catch((error) => console.log(error.message));`;
  const root = folder("no-reader", { "main.js": program });
  assert.match(outputOf(process.execPath, ["main.js"], root), /npm install unpdf@1\.7\.0/);
});

// Git hands npm the last commit, so this does not see uncommitted changes.
test("the library and the command run when installed from a git URL", () => {
  const root = folder("from-git", {
    "package.json": '{ "private": true, "type": "module" }',
    "main.js": importingProgram("wasmlogic"),
  });
  const url = `git+${pathToFileURL(inRepository(".git"))}`;
  outputOf("npm", ["install", "--no-audit", "--no-fund", "--prefer-offline", url], root);
  assert.equal(priceWithCommand(root), "320");
  assert.deepEqual(JSON.parse(outputOf(process.execPath, ["main.js"], root)), EXPECTED_OF_CORE);
});
