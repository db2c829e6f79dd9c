// Runs every `js` block of the README and the docs as a module. A line that ends in `// => VALUE` asserts
// that its expression equals VALUE, and one that ends in `// throws TEXT` that it throws with that text.
// A block that needs another runtime is marked `js runtime`, and test/runtimes runs it.

import { execFile } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";

const root = fileURLToPath(new URL("../..", import.meta.url));
const pages = ["README.md", ...readdirSync(`${root}/docs`).map((name) => `docs/${name}`)];

function withAssertions(code) {
  const checked = code
    .replace(/^(\s*)(.+); \/\/ => (.+)$/gm, "$1assert.deepEqual($2, $3);")
    .replace(/^(\s*)(.+); \/\/ throws (.+)$/gm, (_, indent, call, text) => {
      const hasText = `(error) => String(error).includes(${JSON.stringify(text)})`;
      return `${indent}await assert.rejects(async () => ${call}, ${hasText});`;
    });
  return `import assert from "node:assert/strict";\n${checked}`;
}

const blocks = pages
  .filter((page) => page.endsWith(".md"))
  .flatMap((page) =>
    [...readFileSync(`${root}/${page}`, "utf8").matchAll(/^```js\n(.*?)^```$/gms)].map(([, code], index) => ({
      name: `${page}, block ${index + 1}`,
      code,
    })),
  );

test.each(blocks)("$name", async ({ code }) => {
  const program = withAssertions(code);
  expect(program, "a result that is shown but not checked").not.toMatch(/\/\/ (=>|throws)/);
  await promisify(execFile)(process.execPath, ["--input-type=module", "--eval", program], { cwd: root });
});
