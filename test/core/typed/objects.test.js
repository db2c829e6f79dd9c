import { describe, expect, test, vi } from "vitest";
import { DataLogic } from "wasmlogic";
import { failureOf } from "./failure-of.js";

const engine = new DataLogic();

/** Checks a rule both before and after copying in changes its strategy. */
function expectColdAndHot(logic, data, expected) {
  const rule = engine.compile(logic);
  for (let run = 0; run < 12; run++) expect(rule.evaluate(data), `run ${run}`).toEqual(expected);
}

const withGetter = (object, name, get) => Object.defineProperty(object, name, { get, enumerable: true });

describe("what is read", () => {
  test.each([
    [{ var: "user.age" }, 30],
    [{ missing: ["user.age", "user.name"] }, ["user.name"]],
    [{ exists: ["user"] }, true],
    [{ length: { var: "items" } }, 1],
    [{ map: [{ var: "items" }, { var: "price" }] }, [5]],
    [{ some: [{ var: "items" }, { "<": [{ var: "price" }, { val: [[2], "user", "age"] }] }] }, true],
    [{ reduce: [{ var: "items" }, { "+": [{ var: "accumulator" }, { var: "current.price" }] }, 1] }, 6],
  ])("%j leaves other branches untouched", (logic, expected) => {
    const read = vi.fn();
    const watched = (object) => withGetter(object, "unread", read);
    expectColdAndHot(
      logic,
      watched({ user: watched({ age: 30 }), items: [watched({ price: 5 })] }),
      expected,
    );
    expect(read).not.toHaveBeenCalled();
  });

  test("only own enumerable members count", () => {
    const data = Object.defineProperty(Object.create({ inherited: 1 }), "hidden", { value: 2 });
    const names = ["inherited", "hidden", "constructor", "toString", "__proto__"];
    expectColdAndHot({ missing: names }, data, names);
  });

  test("__proto__ is an ordinary key, in data and in results", () => {
    const data = JSON.parse('{"__proto__":{"admin":true}}');
    expectColdAndHot([{ var: "__proto__.admin" }, { var: "admin" }], data, [true, null]);
    const copy = engine.evaluate({ var: "" }, data);
    expect(Object.keys(copy)).toEqual(["__proto__"]);
    expect(copy.admin).toBeUndefined();
  });

  test.each([119, 120, 121, 5000])("an object with %i keys, after narrow ones", (width) => {
    const wide = Object.fromEntries(Array.from({ length: width }, (_, i) => [`k${i}`, i]));
    const items = [...Array(12).fill({ k0: -1 }), wide, { k0: -2 }];
    const ends = [{ var: "k0" }, { var: `k${width - 1}` }];
    const expected = [...Array(12).fill([-1, null]), [0, width - 1], [-2, null]];
    expectColdAndHot({ map: [{ var: "" }, ends] }, items, expected);
    expectColdAndHot({ var: { var: "name" } }, { ...wide, name: "k100" }, 100);
  });

  test("input is neither changed nor shared with the result", () => {
    const list = Object.freeze([3, 1, 2]);
    expectColdAndHot({ sort: [{ var: "list" }] }, Object.freeze({ list }), [1, 2, 3]);
    expect(engine.evaluate({ var: "" }, list)).not.toBe(list);
  });

  test("absent data is null", () => expect(engine.evaluate({ var: "" })).toBeNull());

  test("a getter may call the engine, even so that memory grows", () => {
    const large = "x".repeat(5_000_000);
    const data = withGetter({ before: ["é", 1] }, "size", () =>
      engine.evaluate({ length: { var: "" } }, large),
    );
    data.after = "z";
    const plain = { before: ["é", 1], size: large.length, after: "z" };
    expectColdAndHot({ var: "" }, data, plain);
    expectColdAndHot([{ var: "before" }, { var: "size" }, { var: "after" }], data, Object.values(plain));
  });

  test("a getter may run the rule that is reading it", () => {
    const rule = engine.compile({ "+": [{ var: "a" }, { var: "b" }] });
    const data = withGetter({}, "a", () => rule.evaluate({ b: 1, other: 0, a: 2 }));
    data.b = 10;
    for (let run = 0; run < 12; run++) expect(rule.evaluate(data)).toBe(13);
  });
});

describe("values that JSON lacks", () => {
  test("a bigint within 64 bits is an exact integer", () => {
    expect(engine.evaluate({ "+": [{ var: "" }, 1] }, 41n)).toBe(42);
    for (const n of [2n ** 53n + 1n, 2n ** 64n - 1n, -(2n ** 63n)]) {
      expect(engine.evaluate({ cat: [{ var: "n" }] }, { n })).toBe(String(n));
    }
  });

  test.each([
    [2n ** 64n, "is a bigint that does not fit 64 bits"],
    [-(2n ** 63n) - 1n, "is a bigint that does not fit 64 bits"],
    [new Map(), "is a Map"],
    [new Set(), "is a Set"],
    [Promise.resolve(), "is a Promise"],
  ])("%s is refused only when read", (value, problem) => {
    const data = { list: [{ value }], other: 1 };
    const error = failureOf(() => engine.evaluate({ var: "list" }, data));
    expect(error.type).toBe("Invalid Data");
    expect(error.message).toContain(`list.0.value in the data ${problem}`);
    expect(engine.evaluate({ var: "other" }, data)).toBe(1);
  });

  test("a cycle is refused only when read whole", () => {
    const user = { name: "Ada", friends: [] };
    user.friends.push(user);
    expectColdAndHot({ var: "user.friends.0.friends.0.name" }, { user }, "Ada");
    const { message } = failureOf(() => engine.evaluate({ var: "user" }, { user }));
    expect(message).toContain("user.friends.0 in the data is a cycle");
  });

  test("a branch that appears twice is no cycle, however deep", () => {
    const shared = { n: 1 };
    let data = [shared, shared];
    for (let level = 0; level < 40; level++) data = [data, shared];
    expect(engine.evaluate({ var: "" }, data)).toEqual(data);
  });

  test("what a getter throws is the cause", () => {
    const cause = new Error("offline");
    const data = withGetter({}, "a", () => {
      throw cause;
    });
    expect(failureOf(() => engine.evaluate({ var: "a" }, data))).toMatchObject({
      type: "Invalid Data",
      cause,
    });
  });

  test.each([undefined, NaN, Infinity, () => 1, Symbol("s")])("a rule that holds %s is refused", (value) => {
    expect(failureOf(() => engine.compile({ "==": [1, value] })).message).toContain("the rule at /==/1 is");
    expect(failureOf(() => engine.compile({ var: value })).message).toContain("which is not JSON");
  });
});

test.each([
  ["dataDepth", 3, [[[[1]]]]],
  ["inputBytes", 100, "x".repeat(200)],
])("%s applies to objects", (name, limit, data) => {
  const rule = new DataLogic({ limits: { [name]: limit } }).compile({ var: "" });
  expect(failureOf(() => rule.evaluate(data)).message).toContain(`Limit exceeded: ${name}`);
  expect(rule.evaluate([1])).toEqual([1]);
});
