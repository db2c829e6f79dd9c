// The JSON reader against `JSON.parse`. Documents come in families, each a small change of the last, because the
// reader guesses from earlier documents and a wrong guess must never show.

import assert from "node:assert/strict";
import { DataLogic } from "wasmlogic";
import { createRandom } from "../../bench/workloads/support/random.js";

const KEYS = [
  "a",
  "b",
  "id",
  "name",
  "é",
  "__proto__",
  "",
  "0",
  "\\u0061",
  "a\\n",
  "k".repeat(13),
  "long".repeat(9),
];
const NUMBERS =
  "0 -0 7 -12 1234567 12345678 0.5 -0.25 1234567.1234567 1.12345678 1e3 2E-2 1.5e+300 123456789012345 0.30000000000000004";
const PIECES = [
  "x",
  "plain text ",
  "é",
  "日本",
  "🚲",
  "\ud800",
  "\udc00",
  "\ufffd",
  "\ud7ff",
  "\\n",
  '\\"',
  "\\\\",
  "\\u00e9",
  "\\ud83d",
  "\\udeb2",
  "\\/\\b\\f\\r\\t",
  "\\\\".repeat(17),
];
const NOISE = [
  ...'{}[],:"\\ \n\t\r-+.eE01tfn\0\x1fé\ufeff',
  "true",
  "null",
  "alse",
  ',"a":1',
  '"a":1',
  "\\u12",
];
const BAD_BYTES = [
  0x80, 0xbf, 0xc0, 0xc1, 0xc2, 0xe0, 0xed, 0xa0, 0x9f, 0xef, 0xf0, 0x8f, 0x90, 0xf4, 0xf5, 0xff,
];
const INBOX = 196_608;

const member = (value, key) =>
  typeof value === "object" && value !== null && Object.hasOwn(value, key) ? value[key] : null;
const at = (value, path) => path.split(".").reduce(member, value);
const PATHS = ["a", "b.a", "b.name", "id", "é", "__proto__", "0", "a.0.id", "long".repeat(9)];

/** Rules that read all, some and none of a document, each with what it must give. */
const READERS = [
  [{ var: "" }, (value) => value],
  [true, () => true],
  [PATHS.map((path) => ({ var: path })), (value) => PATHS.map((path) => at(value, path))],
  [
    { if: [{ "===": [{ type: { var: "b" } }, "array"] }, { map: [{ var: "b" }, { var: "id" }] }, 0] },
    (value) => (Array.isArray(at(value, "b")) ? value.b.map((item) => member(item, "id")) : 0),
  ],
  [
    { try: [{ reduce: [{ var: "a" }, [{ var: "accumulator" }, { var: "current.a" }], 0] }, 0] },
    (value) =>
      Array.isArray(at(value, "a")) ? value.a.reduce((all, item) => [all, member(item, "a")], 0) : 0,
  ],
];

const utf8 = new TextDecoder("utf-8", { fatal: true });
const canonical = (json) => JSON.stringify(JSON.parse(json));

function outcomeOf(action) {
  try {
    return canonical(action());
  } catch (error) {
    assert.match(error.message, /^Parse error: .* line \d+ column \d+$/);
    return "refused";
  }
}

function expectedOf(input, read) {
  let value;
  try {
    value = JSON.parse(typeof input === "string" ? input.replace(/^\ufeff/, "") : utf8.decode(input));
  } catch {
    return "refused";
  }
  return JSON.stringify(read(value));
}

export function createReaderFuzzer(seed) {
  const random = createRandom(seed);
  const { pick, integer, chance, list } = random;
  const engine = new DataLogic();
  const readers = READERS.map(([rule, read]) => ({ rule: engine.compile(rule), read }));

  const space = () => (chance(0.8) ? "" : pick([" ", "\n  ", "\t", "\r\n", " ".repeat(integer(2, 40))]));
  const string = () =>
    `"${list(0, pick([2, 6, 90]), () => pick(chance(0.5) ? PIECES : PIECES.slice(0, 2))).join("")}"`;
  const digits = () => list(1, pick([3, 17]), () => integer(0, 9)).join("");
  const decimal = () => `${pick(["", "-"])}${BigInt(digits())}${chance(0.5) ? `.${digits()}` : ""}`;
  const number = () => (chance(0.5) ? pick(NUMBERS.split(" ")) : decimal());
  function value(depth) {
    const kind = integer(depth === 3 ? 3 : 0, depth > 0 ? 6 : 2);
    if (kind < 3) return [string, number, () => pick(["true", "false", "null"])][kind]();
    const item = () => space() + value(depth - 1) + space();
    return kind === 3
      ? `[${list(0, 4, item)}]`
      : `{${list(0, 6, () => `${space()}"${pick(KEYS)}"${space()}:${item()}`)}}`;
  }
  function mutate(text) {
    const place = integer(0, text.length);
    if (chance(0.1)) return text.slice(0, place);
    return text.slice(0, place) + (chance(0.7) ? pick(NOISE) : "") + text.slice(place + integer(0, 2));
  }
  function asBytes(text) {
    const bytes = Buffer.from(text);
    for (let i = chance(0.5) ? integer(1, 3) : 0, place = integer(0, bytes.length); i > 0; i--)
      bytes[place++] = pick(BAD_BYTES);
    return bytes;
  }
  // Text takes the inbox up to a third of its size, and bytes up to all of it.
  const toEdge = (text) => text.padStart(pick([INBOX / 3, INBOX, 1 << 20]) + integer(-40, 40));

  let family = "";
  return function fuzzOnce() {
    if (family === "" || chance(0.05)) family = value(3);
    const changed = chance(0.3) ? family : mutate(family);
    const text = chance(0.002) ? toEdge(changed) : changed;
    const input = chance(0.6) ? text : asBytes(text);
    for (const { rule, read } of readers) {
      const expected = expectedOf(input, read);
      const place = () =>
        `${rule} on ${JSON.stringify(typeof input === "string" ? input.trimStart() : input.toString("hex").replace(/^(20)+/, ""))}`;
      const check = (route, action) =>
        outcomeOf(action) === expected || assert.equal(outcomeOf(action), expected, `${route}: ${place()}`);
      check("text", () => rule.evaluateText(input));
      if (chance(0.2)) check("Data", () => JSON.stringify(rule.evaluate(engine.parseData(input))));
      if (
        typeof input === "string" ||
        input.includes(10) ||
        input.toString().trim() === "" ||
        input[3] === 0xef
      )
        continue;
      const onError = (error) => assert.fail(error);
      check("lines", () => utf8.decode(rule.evaluateLines(input, { onError })));
    }
    if (expectedOf(changed, () => 0) !== "refused") family = changed;
  };
}
