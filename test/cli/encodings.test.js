import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { wasmlogic } from "./support.js";

const ENCODINGS = {
  "a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "UTF-16 without a mark": (text) => Buffer.from(text, "utf16le"),
  "Windows-1252": (text) => Buffer.from(text.replaceAll("€", "\x80"), "latin1"),
};
const rule = '# A price\r\ncat: [{var: name}, " 5 €"]\r\n';
const data = '{"name": "Café"}\r\n';

test.each(Object.entries(ENCODINGS))("%s gives what UTF-8 gives", (name, encode) => {
  const files = { "rule.yaml": encode(rule), "data.json": encode(data), "data.ndjson": encode(data + data) };
  const { stdout, stderr } = wasmlogic("eval rule.yaml data.json", files);
  expect(stdout).toBe('"Café 5 €"\n');
  expect(stderr.includes("read as Windows-1252")).toBe(name === "Windows-1252");
  expect(wasmlogic("eval rule.yaml data.ndjson --encoding windows-1252", files).stdout).toBe(stdout + stdout);
});

test.each([
  [
    "data.json",
    Buffer.from('{\n"name": "\xcf\xf0\xe8\xe2\xe5\xf2"}', "latin1"),
    /line 2 is not UTF-8.*--encoding/,
  ],
  ["data.json", Buffer.from([...Buffer.from('{"name": "é'), 0xff, 0x22, 0x7d]), /line 1 is not UTF-8/],
  ["data.json", ENCODINGS["UTF-16LE"](data).subarray(0, 9), /not valid UTF-16LE/],
  ["data.json", Buffer.from("fffe000031000000", "hex"), /utf-32 is not supported/],
  ["data.jsonl", ENCODINGS["Windows-1252"](data), /line 1.*--encoding windows-1252/],
  ["data.jsonl", gzipSync(data), /compressed/],
])("what cannot be read in %s is named (%#)", (name, bytes, message) => {
  const { status, stderr } = wasmlogic(`eval rule.yaml ${name}`, { "rule.yaml": rule, [name]: bytes });
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});
