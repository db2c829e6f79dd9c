// Rules whose work must grow in proportion to their data.

const item = { var: "" };
const [accumulator, current] = [{ var: "accumulator" }, { var: "current" }];
const outer = (...path) => ({ val: [[2], ...path] });
const count = (list, test) => ({ length: { filter: [{ var: list }, test] } });
const folded = (list, step, initial) => ({ length: { reduce: [{ var: list }, step, initial] } });
const position = { val: [[1], "index"] };

/** The data at a size, and each case as a rule with its result. */
export function scalingCases(size) {
  const numbers = Array.from({ length: size }, (_, index) => (index * 7919) % size);
  const keys = numbers.map((number) => `k${number}`);
  const data = {
    numbers,
    keys,
    odd: numbers.filter((n) => n % 2),
    byKey: Object.fromEntries(keys.map((key) => [key, 1])),
    lists: [numbers, [...numbers], [...numbers]],
    wide: "é😀".repeat(size),
    text: keys.join(","),
  };

  const cases = {
    "a computed key": [count("keys", outer("byKey", item)), size],
    "a computed index": [count("numbers", outer("keys", item)), size],
    "in a large list": [count("keys", { in: [item, outer("keys")] }), size],
    "in two large lists": [
      count("numbers", { and: [{ in: [item, outer("numbers")] }, { in: [item, outer("odd")] }] }),
      size / 2,
    ],
    "the length of a large list": [count("numbers", { length: outer("keys") }), size],
    "the truth of a large object": [count("numbers", outer("byKey")), size],
    "sorting numbers": [{ length: { sort: [{ var: "numbers" }] } }, size],
    "sorting by a key": [{ length: { sort: [{ var: "keys" }, false, item] } }, size],
    "iterating an object": [{ length: { map: [{ var: "byKey" }, item] } }, size],
    splitting: [{ length: { split: [{ var: "text" }, ","] } }, size],
    "appending with merge": [folded("numbers", { merge: [accumulator, [current]] }, []), size],
    "prepending with merge": [folded("numbers", { merge: [current, accumulator] }, []), size],
    "appending with cat": [folded("keys", { cat: [accumulator, current, ","] }, ""), data.text.length + 1],
    "keeping distinct items": [
      folded(
        "keys",
        { if: [{ in: [current, accumulator] }, accumulator, { merge: [accumulator, current] }] },
        [],
      ),
      size,
    ],
    "keeping distinct items, newest first": [
      folded(
        "keys",
        { if: [{ in: [current, accumulator] }, accumulator, { merge: [current, accumulator] }] },
        [],
      ),
      size,
    ],
    "one in over alternating lists": [
      count("numbers", { in: [item, outer("lists", { "%": [item, 3] })] }),
      size,
    ],
    "the length of a long string": [count("numbers", { length: outer("wide") }), size],
    "the length of a growing string": [
      folded("keys", { cat: [accumulator, { "!": { length: accumulator } }] }, "x"),
      size * 5 + 1,
    ],
    "walking a string with substr": [count("numbers", { substr: [outer("wide"), position, 1] }), size],
    "walking a string backwards": [
      count("numbers", { substr: [outer("wide"), { "-": [-1, position] }, 1] }),
      size,
    ],
    "slicing ASCII anywhere": [count("numbers", { slice: [outer("text"), item, { "+": [item, 1] }] }), size],
    "distinct items": [{ length: { distinct: { var: "keys" } } }, size],
    "many groups": [{ length: { group_by: [{ entries: { var: "byKey" } }, { var: "key" }] } }, size],
    "contains_all of two large lists": [{ contains_all: [{ var: "numbers" }, { var: "odd" }] }, true],
    "a pattern with nested repeats": [{ matches: [{ var: "text" }, "^(\\w+,?)+$"] }, true],
    "missing with many paths": [{ length: { missing: { var: "keys" } } }, size],
  };
  return { data, cases };
}
