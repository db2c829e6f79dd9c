// Cases that are too large or too slow for the tests. Each may run or be refused, but must not cost too much.

import { nestedIn, range, treeOf } from "../../test/support/hostile.js";

const MOST_BYTES = 134_217_728;
const READING = ["text", "kept", "lines"];
const COMPILING = ["text", "check", "variables", "toString", "typed trace", "explain"];
const item = { var: "" };
const listOf = (member, count) => `[${`${member},`.repeat(count - 1)}${member}]`;
const largest = (member) => listOf(member, Math.floor((MOST_BYTES - 1) / (member.length + 1)));
const readWhole = (data) => [READING, () => ({ rule: { type: item }, data: data() })];
const compiled = (rule, paths = COMPILING) => [paths, () => ({ rule: rule() })];
const loops = (count, body) => nestedIn(count, body, (inner) => ({ all: [Array(200).fill(1), inner] }));

/** Each is the paths to try, and a function that makes the rule and the data. */
export const LARGE = {
  "exactly inputBytes": readWhole(() => `"${"a".repeat(MOST_BYTES - 2)}"`),
  "128 MiB of []": readWhole(() => largest("[]")),
  "128 MiB of 0": readWhole(() => largest("0")),
  "128 MiB of exponents": [["text"], readWhole(() => largest("1e-300"))[1]],
  "100 MB of records": readWhole(() => listOf('{"id":123456,"name":"user123456","ok":true}', 2_300_000)),
  "128 keys of many items": [
    ["text", "objects"],
    () => ({
      rule: { some: [item, { or: range(128).map((i) => ({ var: `k${i}` })) }] },
      data: listOf("{}", 1e6),
    }),
  ],
  "shared tree of 2^20": compiled(() => treeOf(20), ["objects", "typed trace", "explain"]),
  "shared tree of 2^24": compiled(() => treeOf(24), ["text", "objects"]),
  "shared rule": compiled(() => nestedIn(60, 1, (rule) => [rule, rule]), ["objects", "check"]),
  "100,000 operands": compiled(() => ({ and: range(100_000).map(() => ({ "!": 0 })) })),
  "3 million operands": compiled(() => ({ and: Array(3e6).fill(1) })),
  "deep rule around 4 MB": compiled(() =>
    nestedIn(120, "a".repeat(4e6), (rule) => ({ if: [{ "!": [rule] }, 1, 2] })),
  ),
  "folded splits": compiled(() => nestedIn(40, "abcdefgh", (rule) => ({ cat: [[{ split: [rule, ""] }]] }))),
  "nested filters": [
    ["explain"],
    () => ({
      rule: nestedIn(200, item, (list) => ({ filter: [list, item] })),
      data: range(2000).map(String),
    }),
  ],
  "short-circuited loops": compiled(() => loops(6, false), ["explain"]),
  "many records": compiled(
    () => ({ "+": { map: [range(5000), { "!": loops(1, item) }] } }),
    ["typed trace", "explain"],
  ),
};
