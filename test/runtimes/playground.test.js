import assert from "node:assert/strict";
import { after, test } from "node:test";
import { launchBrowser } from "./support/browser.js";
import { outputOf } from "./support/command.js";
import { inRepository } from "./support/project.js";
import { serve } from "./support/server.js";

outputOf("npm", ["run", "--silent", "playground:build"], inRepository(""));
// One folder up, to show that the site works below any path.
const site = await serve(inRepository("playground"));
const browser = await launchBrowser();
after(() => Promise.all([browser.close(), site.close()]));

const settled = (page) => page.waitForSelector('#outputs[aria-busy="false"]');
const textsOf = (page, selector) => page.locator(selector).allTextContents();

async function open(context, { hash = "", ...options } = {}) {
  const page = await browser.newPage(options);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on(
    "request",
    (request) => /^(data:|http:\/\/127\.0\.0\.1)/.test(request.url()) || faults.push(request.url()),
  );
  context.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(`${site.origin}/dist/${hash}`);
  await settled(page);
  return page;
}

async function enter(page, editor, value) {
  await page.click(`#${editor} .cm-content`);
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(typeof value === "string" ? value : JSON.stringify(value));
}

async function resultOf(page, rule, data = {}) {
  await enter(page, "rule", rule);
  await enter(page, "data", data);
  await settled(page);
  return page.textContent("#result");
}

test("the first page explains its result, and marks the tree", async (context) => {
  const page = await open(context);
  assert.equal(await page.textContent("#result"), "false");
  assert.equal((await textsOf(page, "#reasons li"))[1], "income >= 40000 is false: income is 36500");
  assert.deepEqual(await textsOf(page, "#tree .decides > code"), ["daysLate < 30", "income >= 40000"]);
  assert.deepEqual(await textsOf(page, "#tree .skipped > code"), ["hasWorkPermit", "income"]);
});

test("every example runs", async (context) => {
  const page = await open(context);
  const results = [];
  for (const name of (await textsOf(page, "#example option")).slice(1)) {
    await page.selectOption("#example", name);
    await settled(page);
    results.push((await page.textContent("#result")).replace(/\s+/g, " "));
  }
  assert.deepEqual(results, [
    "false",
    "320",
    '"new checkout"',
    '{ "greeting": "Hello, Kim", "inStock": [ "LAMP-2" ] }',
    "Invalid operator: vra at /or/1/==/0",
    "Finished without errors",
  ]);
});

test("Back returns from an example to the user's work", async (context) => {
  const page = await open(context);
  assert.equal(await resultOf(page, { "+": [20, 22] }), "42");
  await page.selectOption("#example", "Pricing an order");
  await page.locator("#result", { hasText: "320" }).waitFor();
  await page.goBack();
  await page.locator("#result", { hasText: "42" }).waitFor();
});

test("in a loop, a deciding condition shows the item on which it decided", async (context) => {
  const page = await open(context);
  const both = { and: [{ ">": [{ var: "n" }, 0] }, { "<": [{ var: "n" }, 9] }] };
  await resultOf(page, { some: [{ var: "xs" }, both] }, { xs: [{ n: 0 }, { n: 50 }] });
  assert.deepEqual(await textsOf(page, "#tree li:has(> .decides) .value"), ["false", "0", "false", "50"]);
});

test("a failed task keeps its own changes", async (context) => {
  const page = await open(context);
  await page.click('label:has([value="workflow"])');
  const flowOf = (id, ...rules) => {
    const mappings = rules.map((logic) => ({ path: `data.${id}`, logic }));
    return { id, continue_on_error: true, tasks: [{ id, function: { name: "map", input: { mappings } } }] };
  };
  await enter(page, "workflows", [flowOf("x", 1, { throw: "no" }), flowOf("y", 2)]);
  await settled(page);
  const [failed, next] = await textsOf(page, ".changes");
  assert.match(failed, /^data\.x1The mapping to data\.x failed/);
  assert.equal(next, "data.y2");
});

test("problems are marked in place", async (context) => {
  const page = await open(context);
  await resultOf(page, { and: [{ var: "a" }, { vra: "b" }] });
  assert.equal((await textsOf(page, "#rule .cm-lintRange-error")).join(""), '{"vra":"b"}');
  assert.match(await page.textContent("#rule-problems"), /did you mean "var"/);
  await resultOf(page, { var: "a" }, '{\n"a": ?}');
  assert.deepEqual(await textsOf(page, ".cm-lintRange-error"), ["?"]);
});

const ruleOf = async (page) => (await textsOf(page, "#rule .cm-line")).join("\n");

async function switchTo(page, notation) {
  const isSwitched = (text) =>
    (document.querySelector("#rule .cm-content").dataset.language !== "json") === text;
  await page.click(`label:has([value="${notation}"])`);
  await page.waitForFunction(isSwitched, notation === "text");
  await settled(page);
}

test("a rule is edited as text or as JSON, and a link keeps which", async (context) => {
  const page = await open(context);
  const json = await ruleOf(page);
  await switchTo(page, "text");
  assert.match(await ruleOf(page), /^age >= 18\nand \(country in/);
  await switchTo(page, "json");
  assert.equal(await ruleOf(page), json);
  await switchTo(page, "text");
  assert.equal(await resultOf(page, "n * 2 // twice", { n: 21 }), "42");
  await page.click("#share");
  await page.waitForSelector("#notice:not(:empty)");
  const other = await open(context, { hash: new URL(page.url()).hash });
  assert.equal(await ruleOf(other), "n * 2 // twice");
  await switchTo(other, "json");
  assert.equal(await ruleOf(other), '{ "*": [{ "var": "n" }, 2] }');
  await page.selectOption("#example", "A feature flag");
  await page.locator("#rule .cm-line", { hasText: "if ends_with(email" }).waitFor();
});

test("in text, a path that the data lacks and a syntax error are marked in place", async (context) => {
  const page = await open(context);
  await switchTo(page, "text");
  await resultOf(page, "age > 1 and\nnaem == 'Kim'", { age: 2, name: "Kim" });
  assert.deepEqual(await textsOf(page, ".cm-lintRange-warning"), ["naem"]);
  assert.match(await page.textContent("#rule-problems"), /^Line 2: .* not in the data: did you mean "name"/);
  await resultOf(page, "'🙂' = 1");
  assert.deepEqual(await textsOf(page, ".cm-lintRange-error"), ["="]);
  await switchTo(page, "json");
  assert.equal(await ruleOf(page), "'🙂' = 1");
  assert.match(await page.textContent("#notice"), /left as it was typed/);
});

test("paths and operators are completed", async (context) => {
  const page = await open(context);
  await switchTo(page, "text");
  const complete = async (typed, offered) => {
    await page.keyboard.type(typed);
    // The list for the last letter but one stays for a moment, and ignores clicks.
    const options = ".cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled) li";
    await page.locator(options, { hasText: offered }).first().click();
  };
  await enter(page, "rule", " ");
  await page.keyboard.type("som");
  assert.match(await page.textContent(".cm-completionInfo"), /holds for any item/);
  await complete("e", "some");
  await complete("lo", "loans");
  await complete(", da", "daysLate");
  await settled(page);
  assert.equal(await ruleOf(page), " some(loans, daysLate)");
  assert.equal(await page.textContent("#result"), "true");
});

test("a flagd rule uses definitions, and long integers stay exact", async (context) => {
  const page = await open(context);
  await page.selectOption("#dialect", "flagd");
  await page.click("#named summary");
  await enter(page, "definitions", { staff: { ends_with: [{ var: "email" }, "@example.com"] } });
  const data = '{"email": "kim@example.com", "id": 653247040368672769}';
  assert.equal(await resultOf(page, { if: [{ $ref: "staff" }, { var: "id" }] }, data), "653247040368672769");
  assert.deepEqual(await textsOf(page, "#tree .decides > code"), ['$ref("staff")', "id"]);
  assert.equal((await textsOf(page, "#tree .value")).at(-1), "653247040368672769");
  await enter(page, "definitions", "[]");
  await settled(page);
  assert.match(await page.textContent("#definitions-problems"), /must be an object/);
});

test("the keyboard steps through iterations, and walks the tree", async (context) => {
  const page = await open(context);
  await resultOf(page, { map: [{ var: "a" }, { "*": [{ var: "" }, 2] }] }, { a: [1, 5] });
  await page.focus("#position");
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
    return textsOf(page, "#tree .value");
  };
  assert.deepEqual(await press("Home", "ArrowRight", "ArrowRight"), ["[1,5]", "2", "1"]);
  assert.deepEqual(await press("ArrowRight"), ["[1,5]", "5"]);
  assert.match(await page.textContent("#detail"), /item 2 of 2/);
  assert.deepEqual(await press("ArrowLeft"), ["[1,5]", "2", "1"]);
  assert.deepEqual(await press("End"), ["[2,10]", "[1,5]", "10", "5"]);

  await press("Tab", "Tab", "ArrowDown", "Enter");
  assert.equal(await page.evaluate(() => String(getSelection())), '{"var":"a"}');
  await press("Tab");
  assert.equal(await page.evaluate(() => document.activeElement.ariaLabel), "data");
});

test("a link opens the same state, and a bad one says so", async (context) => {
  const page = await open(context);
  await page.selectOption("#dialect", "json-logic-js");
  assert.equal(await resultOf(page, { "==": [{ var: "é" }, 1] }, { é: "x" }), "false");
  await page.click("#share");
  await page.waitForSelector("#notice:not(:empty)");
  const { hash } = new URL(page.url());
  assert.match(hash, /^#v1\./);
  const other = await open(context, { hash });
  assert.deepEqual(await textsOf(other, "#reasons li"), ['é == 1 is false: é is "x"']);
  assert.match(await (await open(context, { hash: hash.slice(0, -9) })).textContent("#notice"), /cut short/);
});

test("users' text stays text", async (context) => {
  const page = await open(context);
  const markup = "<img src=x><b>bold</b>";
  assert.equal(await resultOf(page, { var: markup }, { [markup]: markup }), JSON.stringify(markup));
  await page.click("#forward");
  assert.equal(await page.locator("#outputs :is(img, b)").count(), 0);
});

test("a heavy rule runs in the worker, and the next one works", async (context) => {
  const page = await open(context);
  const range = Array(200).fill(0);
  const loops = [1, 2, 3, 4, 5].reduce((inner) => ({ some: [range, { and: [inner, { var: "" }] }] }), {
    var: "",
  });
  assert.match(await resultOf(page, loops), /^Limit exceeded: steps/);
  assert.equal(page.workers().length, 1);
  assert.equal(await resultOf(page, { "+": [1, 2] }), "3");
});

test("the workflow view shows what ran, what it changed and what failed", async (context) => {
  const page = await open(context);
  await page.click('label:has([value="workflow"])');
  await settled(page);
  const statuses = () => textsOf(page, "#flows button .value");
  assert.deepEqual(await statuses(), ["ran", "ran", "ran", "ran", "ran", "skipped"]);
  assert.ok((await textsOf(page, ".changes li")).includes("data.payment.total10550.5"));
  await page.click("#forward");
  assert.doesNotMatch(await page.textContent("#detail"), /"payment"/);
  await enter(page, "payload", "<Payment>");
  await settled(page);
  assert.deepEqual((await statuses()).slice(0, 2), ["failed", "not reached"]);
});

test("a narrow, dark screen needs no sideways scrolling", async (context) => {
  const page = await open(context, { viewport: { width: 340, height: 700 }, colorScheme: "dark" });
  const measure = () => [
    document.documentElement.scrollWidth,
    getComputedStyle(document.body).backgroundColor,
  ];
  assert.deepEqual(await page.evaluate(measure), [340, "rgb(15, 17, 23)"]);
});
