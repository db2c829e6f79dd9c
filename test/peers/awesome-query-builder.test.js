// Random queries, exported by @react-awesome-query-builder/core and run by it, with its operations on dates.
import assert from "node:assert/strict";
import { test } from "node:test";
import { createRandom } from "../../bench/workloads/support/random.js";
import { assertMixedVerdicts, assertSameAnswers, original, ours, requireWith } from "./support.js";

const copies = [ours, original].map((jsonLogic) =>
  requireWith(jsonLogic, "@react-awesome-query-builder/core"),
);
const { Utils, CoreConfig, BasicFuncs } = copies[1];
const { chance, pick, integer, list } = createRandom(2);

const NOW = Date.parse("2031-03-09T12:00:00Z");
const COLOURS = ["red", "green", "blue"];
const instant = () => new Date(NOW + pick([-400, -31, -1, -0.25, 0, 0, 1, 7]) * 864e5).toISOString();

/** By type. Each field is named after its type. */
const VALUES = {
  text: () => pick(["Ada", "ada", "Adam", "ZOË"]),
  number: () => integer(0, 4),
  boolean: () => chance(0.5),
  date: () => instant().slice(0, 10),
  datetime: () => instant().slice(0, 19).replace("T", " "),
  time: () => pick(["09:00:00", "12:30:00"]),
  select: () => pick(COLOURS),
  multiselect: () => COLOURS.filter((_, i) => i === 0 || chance(0.5)),
};
const TYPES = Object.keys(VALUES);

const fields = Object.fromEntries(
  TYPES.map((type) => [type, { type, fieldSettings: { listValues: COLOURS } }]),
);
const config = {
  ...CoreConfig,
  funcs: BasicFuncs,
  fields: { ...fields, items: { type: "!group", mode: "array", subfields: fields } },
};

function call(func, args = {}) {
  const operand = (value) => ({ value, valueSrc: value.func ? "func" : "value" });
  return {
    func,
    args: Object.fromEntries(Object.entries(args).map(([name, value]) => [name, operand(value)])),
  };
}

const shift = (date, units) => ({ date, op: pick(["plus", "minus"]), val: integer(0, 2), dim: pick(units) });

const FUNCTIONS = {
  text: () => call(pick(["LOWER", "UPPER"]), { str: VALUES.text() }),
  number: () => call("LINEAR_REGRESSION", { coef: 2, val: integer(0, 2), bias: 1 }),
  date: () => pick([call("TODAY"), call("RELATIVE_DATE", shift(call("TODAY"), ["day", "month", "year"]))]),
  datetime: () =>
    pick([
      call("NOW"),
      call("START_OF_TODAY"),
      call("RELATIVE_DATETIME", shift(call("NOW"), ["hour", "day", "week"])),
      call("TRUNCATE_DATETIME", { date: call("NOW"), dim: pick(["day", "month"]) }),
    ]),
};

function condition(prefix = "") {
  const type = pick([...TYPES, "date", "datetime"]);
  const offered = Object.values(CoreConfig.types[type].widgets).flatMap(({ operators }) => operators);
  const operator = pick(offered.filter((name) => CoreConfig.operators[name].jsonLogic));
  const count = CoreConfig.operators[operator].cardinality ?? 1;
  const create = operator.endsWith("any_in") ? VALUES.multiselect : chance(0.4) ? FUNCTIONS[type] : undefined;
  const value = list(count, count, create ?? VALUES[type]);
  const valueSrc = value.map((each) => (each.func ? "func" : "value"));
  return { type: "rule", properties: { field: prefix + type, operator, value, valueSrc } };
}

function overItems() {
  const operator = pick(["some", "all", "none", "greater"]);
  const value = operator === "greater" ? [1] : [];
  const properties = { field: "items", mode: "array", conjunction: "AND", operator, value };
  return { type: "rule_group", properties, children1: [condition("items.")] };
}

function group(depth) {
  const child = () =>
    depth === 0 || chance(0.6) ? condition() : chance(0.5) ? group(depth - 1) : overItems();
  const properties = { conjunction: pick(["AND", "OR"]), not: chance(0.2) };
  return { type: "group", properties, children1: list(1, 3, child) };
}

function record(hasItems) {
  const stored = (type) => {
    if (type === "time") return pick([32400, 45000]);
    if (!type.startsWith("date")) return VALUES[type]();
    return pick([instant(), new Date(instant()), Date.parse(instant()), VALUES.date()]);
  };
  const members = Object.fromEntries(TYPES.map((type) => [type, chance(0.95) ? stored(type) : null]));
  return hasItems ? { ...members, items: list(0, 3, () => record(false)) } : members;
}

test("exports of @react-awesome-query-builder/core give the same answers", ({ mock }) => {
  mock.timers.enable({ apis: ["Date"], now: NOW });
  for (const copy of copies) copy.Utils.JsonLogicUtils.addRequiredJsonLogicOperations();
  assert.deepEqual(ours.apply({ now: [] }), new Date(NOW), "the package has added its operations to ours");
  const cases = Array.from({ length: 1000 }, () => {
    const { logic, errors } = Utils.jsonLogicFormat(Utils.loadTree(group(integer(0, 2))), config);
    assert.deepEqual(errors, []);
    return list(5, 5, () => [logic, record(true)]);
  });
  const appliers = copies.map((copy) => copy.Utils.JsonLogicUtils.applyJsonLogic);
  assertMixedVerdicts(assertSameAnswers(appliers, cases.flat()));
});
