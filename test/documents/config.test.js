import { expect, test } from "vitest";
import { ConfigError, extract, loadConfig } from "wasmlogic/documents";
import { documentOf, parse } from "./support.js";

const field = (more) => ({ fields: [{ id: "total", anchor: "Total", method: { id: "row" }, ...more }] });

test.each([
  [field({ method: { id: "tfidf" } }), /"total" at \/fields\/0\/method\/id.*"tfidf".*is not implemented/],
  [field({ method: { id: "queryGroup" } }), /"total".*needs an LLM/],
  [field({ method: { id: "row", positon: "left" } }), /"total".*"positon" is unknown.*position/],
  [field({ method: { id: "label" } }), /"total" at \/fields\/0\/method\/position: it is required/],
  [field({ method: { id: "textTable", columns: [] } }), /"total".*columns.*not empty/],
  [field({ type: "money" }), /"total".*type "money" is unknown/],
  [field({ type: "images" }), /"total".*"images" is not supported: it needs page images/],
  [field({ anchor: { type: "regex", pattern: "(" } }), /"total".*Invalid regular expression/],
  [field({ anchor: { ref: "name" } }), /"total".*named anchors/],
  [
    field({ anchor: undefined, method: { id: "customComputation", jsonLogic: { summ: [] } } }),
    /"total".*summ/,
  ],
  [{ sections: [{ id: "rows", range: { anchor: "a", externalRange: {} } }] }, /"rows".*externalRange/],
  [{ fields: [{ method: { id: "queryGroup" } }] }, /needs an LLM/],
  [{ sections: [{ id: "rows", range: { anchor: "a" }, requiredFields: ["x"] }] }, /"rows".*no field "x"/],
  [{ preprocessors: [{ type: "deskew" }] }, /needs OCR/],
  [{ fields: [{ anchor: "a" }] }, /\/fields\/0\/id: it is required/],
  [{ verbosity: 1 }, /verbosity/],
  ['{\n  "fields": [}', /not JSON/],
  [null, /must be an object/],
])("%j is refused at load", (config, message) => {
  expect(() => loadConfig(config)).toThrow(message);
  expect(() => loadConfig(config)).toThrow(ConfigError);
});

test("a config's text may have comments and trailing commas", () => {
  const config = `{ /* a, ] */ "fingerprint": {}, // b
    "fields": [{ "id": "link", "anchor": "//x,]", "method": { "id": "passthrough", }, },], }`;
  expect(parse(config, documentOf([[1, 1, "a//x,]"]]))).toEqual({ link: "a//x,]" });
});

test("a page without text among full ones is a warning", () => {
  const full = Array.from({ length: 20 }, (_, i) => [1, i / 4, "text"]);
  expect(extract(field(), documentOf(full, [])).warnings).toEqual([
    { type: "empty_pages", message: expect.stringMatching(/: 2$/) },
  ]);
});

test("a caller's lines are checked", () => {
  expect(() => extract(field(), { pages: [{ lines: [{ text: "a", x: 1 }] }] })).toThrow("line 0 of page 0");
  expect(() => extract(field(), { pages: [{ lines: [] }] })).toThrow("needs OCR");
});
