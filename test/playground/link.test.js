import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { fromFragment, toFragment } from "../../playground/src/link.ts";

/** Users have stored links like this one. It must always open. */
const VERSION_1 =
  "#v1.eJwljTEOgkAURK9Cpl5i_2OsvQOf4ge-ZnFhye4CMYTGW1hZew4v5BHMSjlv5mVWzFYXEMLkFAatFadNAqGLfiidv9qm7CIMkvajk6SgFCY1iCnYPNzTXyesjEYSg4qKcf68C4YpVsYsIUPGIL0ytnrLX5Jkd3aa--_r-WDkdvHhdnF-iSBUNQxGuTsvLQhHOZyw_QDjcD2B";
const STATE = {
  view: "rule",
  dialect: "json-logic-js",
  template: true,
  strict: true,
  rule: '{"cat": ["Hé ", {"var": "name"}]}',
  data: '{"name": "🙂"}',
  workflows: "[]",
  payload: "<a/>",
};
const packed = (text) => `#v1.${deflateSync(text).toString("base64url")}`;

test("a link of version 1 opens whole", async () => {
  expect(await fromFragment(VERSION_1)).toEqual(STATE);
});

test("a link holds any text", async () => {
  const state = { ...STATE, data: "\0\ud800 not JSON".repeat(50_000) };
  expect(await fromFragment(await toFragment(state))).toEqual(state);
});

test("a link says whether its rule is text, and has its definitions", async () => {
  const state = { ...STATE, rule: "age >= 18", notation: "text", definitions: '{"a": 1}' };
  expect(await fromFragment(await toFragment(state))).toEqual(state);
});

test.each([
  ["has an unknown notation", packed('{"notation": "yaml"}'), "cannot be read"],
  ["is cut short", VERSION_1.slice(0, -3), "cut short"],
  ["is newer", VERSION_1.replace("v1", "v2"), "version 2"],
  ["is something else", "#top", "cannot be read"],
  ["has a wrong value", packed('{"rule": 1}'), "cannot be read"],
  ["inflates without end", packed(JSON.stringify({ data: " ".repeat(17 << 20) })), "cannot be read"],
])("a link that %s is refused", async (_, fragment, message) => {
  await expect(fromFragment(fragment)).rejects.toThrow(message);
});
