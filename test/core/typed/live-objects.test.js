import { describe, expect, test } from "vitest";
import { DataLogic } from "wasmlogic";

const live = new DataLogic({ objects: "live" });

class User {
  #isBlocked = true;
  get blocked() {
    return this.#isBlocked;
  }
  greet() {
    throw new Error("never called");
  }
}
const mayEnter = { "!": { var: "user.blocked" } };

test("a class's getter is read live, and otherwise named by strict", () => {
  const data = { user: new User() };
  expect(live.evaluate(mayEnter, data)).toBe(false);
  expect(new DataLogic().evaluate(mayEnter, data)).toBe(true);
  expect(() => new DataLogic({ strict: true }).evaluate(mayEnter, data)).toThrow(
    /user\.blocked.*inherited getter.*objects: "live"/,
  );
});

test("inherited data and traps are read, also for an absent key, and toJSON is not called", () => {
  const asked = [];
  const proxy = new Proxy({}, { get: (_, key) => void (typeof key === "string" && asked.push(key)) });
  expect(live.evaluate({ var: ["later", 0] }, proxy)).toBe(0);
  expect(asked).toContain("later");
  expect(live.evaluate({ var: "a" }, Object.create({ a: 1 }))).toBe(1);
  expect(live.evaluate({ var: "a" }, { a: 1, toJSON: () => ({ a: 2 }) })).toBe(1);
});

test.each([
  "__proto__",
  "constructor",
  "user.constructor",
  "user.toString",
  "user.greet.prototype.x",
  "user.greet.call",
  "list.map",
  "text.concat",
])("%s is never readable", (path) => {
  expect(live.evaluate({ var: path }, { user: new User(), list: [], text: "a" })).toBe(null);
});

test("those names are readable where they are the object's own", () => {
  const data = JSON.parse('{"__proto__":1,"constructor":2,"toString":3}');
  expect(
    live.evaluate(
      Object.keys(data).map((key) => ({ var: key })),
      data,
    ),
  ).toEqual([1, 2, 3]);
});

test.each([new Date(0), /a/, new Set([1]), new User(), User.prototype.greet, { a: 1 }, [1]])(
  "%o keeps its identity through operators",
  (value) => {
    const engine = new DataLogic({ objects: "live", operators: { same: ([given]) => given } });
    const passed = { if: [true, { same: [{ var: "items.0" }] }] };
    expect(engine.evaluate(passed, { items: [value] })).toBe(value);
    expect(engine.evaluate({ filter: [{ var: "items" }, true] }, { items: [value] })[0]).toBe(value);
  },
);

test("a Date is a date, an infinity orders, and NaN is an error where a number is needed", () => {
  const data = { born: new Date("2000-02-29"), most: Infinity, bad: NaN };
  expect(live.evaluate({ "<": [{ var: "born" }, "2000-03-01T00:00:00Z"] }, data)).toBe(true);
  expect(live.evaluate({ "<": [1e308, { var: "most" }] }, data)).toBe(true);
  expect(() => live.evaluate({ "+": [1, { var: "bad" }] }, data)).toThrow(
    expect.objectContaining({ type: "NaN" }),
  );
});

test("what an operator changes is seen by the reads after it", () => {
  const engine = new DataLogic({ objects: "live", operators: { bump: (_, { data }) => ++data.n } });
  expect(engine.evaluate([{ var: "n" }, { bump: [] }, { var: "n" }], { n: 1 })).toEqual([1, 2, 2]);
});

describe("the option bigints", () => {
  const exact = new DataLogic({ bigints: true });

  test("gives integers past 2^53 with every digit, and others as numbers", () => {
    const data = { id: 653247040368672768n, small: 5n };
    expect(exact.evaluate([{ var: "id" }, { var: "small" }], data)).toEqual([653247040368672768n, 5]);
    expect(exact.evaluate({ var: "" }, exact.parseData("[9007199254740993]"))).toEqual([9007199254740993n]);
  });

  test("is off by default", () => {
    expect(new DataLogic().evaluate({ var: "id" }, { id: 2n ** 60n })).toBe(2 ** 60);
  });
});
