import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { launchBrowser } from "./support/browser.js";
import { folder, inRepository, project } from "./support/project.js";
import { serve } from "./support/server.js";

// The checkout's layout, with the installed package in place of the local build.
const root = folder("browser-example");
cpSync(inRepository("examples/browser"), join(root, "examples/browser"), { recursive: true });
cpSync(join(project, "node_modules/wasmlogic/dist"), join(root, "dist"), { recursive: true });

const browser = await launchBrowser();
const server = await serve(root);
after(() => Promise.all([browser.close(), server.close()]));

async function openExample(t) {
  const page = await browser.newPage();
  t.after(() => page.close());
  await page.goto(`${server.origin}/examples/browser/`);
  await page.locator("output[data-state]").waitFor();
  return { rule: page.getByLabel("Rule"), data: page.getByLabel("Data"), result: page.locator("output") };
}

test("the browser example evaluates its rule as the data changes", async (t) => {
  const { data, result } = await openExample(t);
  assert.equal(await result.textContent(), '"free shipping"');
  await data.fill('{"cart":{"total":20},"country":"CA"}');
  assert.equal(await result.textContent(), '"standard shipping"');
});

test("the browser example shows an error, and recovers", async (t) => {
  const { rule, result } = await openExample(t);
  await rule.fill("{");
  assert.match(await result.textContent(), /^Parse error/);
  assert.equal(await result.getAttribute("data-state"), "error");
  await rule.fill('{"+":[1,2]}');
  assert.equal(await result.textContent(), "3");
  assert.equal(await result.getAttribute("data-state"), "value");
});

test("the browser example shows markup as text", async (t) => {
  const { rule, result } = await openExample(t);
  await rule.fill('"<b>bold</b>"');
  assert.equal(await result.textContent(), '"<b>bold</b>"');
  assert.equal(await result.locator("*").count(), 0);
});
