// The time operators where a clock, a dialect or a property is needed. Single cases are in time.json.
import { describe, expect, test } from "vitest";
import { DataLogic } from "wasmlogic";
import { createRandom } from "../../bench/workloads/support/random.js";

const now = () => new Date("2026-06-15T23:30:00Z");
const engine = new DataLogic({ now });
const operands = (count) => Array.from({ length: count }, (_, index) => ({ var: `${index}` }));
const operator = (name, count) => {
  const rule = engine.compile({ [name]: operands(count) });
  return (...values) => rule.evaluate(values);
};

describe("today", () => {
  test("is the clock's date, in UTC or in a zone", () => {
    const rule = [{ today: [] }, { today: "Europe/Paris" }, { today: "America/Lima" }];
    expect(engine.evaluate(rule)).toEqual(["2026-06-15", "2026-06-16", "2026-06-15"]);
  });

  test("shares one reading with now, and is never folded", () => {
    let day = 0;
    const ticking = new DataLogic({ now: () => new Date(Date.UTC(2026, 0, ++day)) });
    const rule = ticking.compile([{ today: [] }, { now: [] }, { today: "UTC" }]);
    expect(rule.evaluate()).toEqual(["2026-01-01", "2026-01-01T00:00:00Z", "2026-01-01"]);
    expect(rule.evaluate()[0]).toBe("2026-01-02");
  });

  test("gives an age that turns on the birthday", () => {
    const age = engine.compile({ date_diff: [{ today: [] }, { var: "" }, "years"] });
    expect(["2008-06-15", "2008-06-16"].map((born) => age.evaluate(born))).toEqual([18, 17]);
  });
});

describe.each(["datalogic", "community", "json-logic-js"])("ordering a time in %s", (dialect) => {
  const evaluate = (rule) => new DataLogic({ dialect, now }).evaluate(rule, { born: "2020-01-01" });
  const age = { "-": [{ now: [] }, { var: "born" }] };

  test.each([
    [{ ">": [age, "18y"] }, /a duration such as .*"18y"/],
    [{ "<=": ["30 days", age] }, /a duration such as .*"30 days"/],
    [{ "<": ["12/31/2099", { now: [] }] }, /a date such as .*"12\/31\/2099"/],
    [{ "<": ["2020-01-01", { today: [] }, "2026-7-1"] }, /"2026-7-1"/],
    [{ ">=": [{ today: [] }, ""] }, /a date such as/],
    [{ ">": [{ now: [] }, age] }, /a date such as/],
    [{ ">": [age, "2020-01-01"] }, /a duration such as/],
    [{ ">": [age, 18] }, /NaN/],
    [{ ">": [{ now: [] }, ["1"]] }, /NaN/],
    [{ sort: [[{ now: [] }, "soon"]] }, /a date such as .*"soon"/],
  ])("%j is refused", (rule, message) => {
    expect(() => evaluate(rule)).toThrow(message);
  });

  test("a time of the same sort is ordered, and null stands in no order", () => {
    const rules = [
      { ">": [age, "999d"] },
      { "<": [age, "10000d"] },
      { "<": [{ var: "absent" }, { now: [] }] },
      { ">": [{ var: "absent" }, { now: [] }] },
      { "==": [age, "18y"] },
    ];
    expect(evaluate(rules)).toEqual([true, true, false, false, false]);
  });
});

describe("by property", () => {
  const { pick, integer } = createRandom(3);
  const instant = () =>
    new Date(Date.UTC(integer(1890, 2040), integer(0, 11), integer(-2, 3), integer(0, 23), 30));

  test("date_diff is the most that date_add can add", () => {
    const [add, diff] = [operator("date_add", 3), operator("date_diff", 3)];
    const date = () =>
      instant()
        .toISOString()
        .replace(/T.*/, (time) => pick(["", time, time.replace("Z", "+09:30")]));
    for (let round = 0; round < 1000; round++) {
      const [earlier, later] = [date(), date()].sort((a, b) => Date.parse(a) - Date.parse(b));
      const unit = pick(["years", "months", "weeks", "days"]);
      const count = diff(later, earlier, unit);
      const passes = (amount) => Date.parse(add(earlier, amount, unit)) > Date.parse(later);
      const found = [passes(count), passes(count + 1), diff(earlier, later, unit) + count];
      expect(found, `${later} ${earlier} ${unit}`).toEqual([false, true, 0]);
    }
  });

  test.each(["America/New_York", "Australia/Lord_Howe", "Africa/Monrovia", "Pacific/Apia"])(
    "in %s a date is written as Intl writes it, and reads back",
    (timeZone) => {
      const [format, parse] = [operator("format_date", 3), operator("parse_date", 3)];
      const numbers = { day: "2-digit", hour: "2-digit", minute: "2-digit", second: "2-digit" };
      const names = { weekday: "long", month: "long", year: "numeric", hourCycle: "h23" };
      const intl = new Intl.DateTimeFormat("en-US", { timeZone, ...numbers, ...names });
      const tokens = "EEEE dd MMMM yyyy HH:mm:ss";
      for (let round = 0; round < 200; round++) {
        const date = instant();
        const part = Object.fromEntries(intl.formatToParts(date).map(({ type, value }) => [type, value]));
        const text = `${part.weekday} ${part.day} ${part.month} ${part.year} ${part.hour}:${part.minute}:${part.second}`;
        expect(format(date.toISOString(), tokens, timeZone)).toBe(text);
        const read = parse(text, tokens, timeZone);
        expect([format(read, tokens, timeZone), Date.parse(read) <= date]).toEqual([text, true]);
      }
    },
  );
});
