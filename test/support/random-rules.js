// Seeded random rules and data. Every document has the same field names and the rules read those, so that
// most rules get past their first operator. Nothing here depends on a test runner.
import { createRandom } from "../../bench/workloads/support/random.js";

const words = (text) => text.split(" ");

export const JSON_LOGIC_JS_OPERATORS = words(
  "var missing missing_some == === != !== < <= > >= and or ! !! if ?: + - * / % min max " +
    "map filter reduce all some none merge in cat substr log",
);

const NUMBERS = [
  0,
  0,
  1,
  1,
  2,
  3,
  -1,
  -2,
  7,
  10,
  100,
  0.5,
  -0.5,
  -1.5,
  2.75,
  0.1,
  1e-7,
  1e21,
  2 ** 31,
  1e308,
];
const TEXTS = [
  ...["", "", " ", "a", "b", "ab", "Hello", " a,b ", "1,2", "true", "null", "[object Object]", 'q"\\\n'],
  ...[
    "0",
    "1",
    "2",
    "-1",
    "10",
    "1.5",
    " 3 ",
    "1e3",
    "0x10",
    ".5",
    "5.",
    "+1",
    "-0",
    "007",
    "12px",
    "Infinity",
  ],
  ...["é", "straße", "日本", "\uffff", "🚲", "a🚲b", "\ud83d", "\udeb2", "\u00a01", "1d", "2031-03-09"],
  ...["2031-03-09T10:00:00+09:00", "2031-03-09T02:00:00Z"],
];
const DATES = words("2031-03-09 2024-02-29T23:59:59Z 2031-03-09T10:00:00+09:00 1969-12-31T00:00:00.250Z");
const DURATIONS = words("1d 36h 1d:2h:3m:4s 90m 0s");
const VERSIONS = words("1.2.3 v1.10 2 1.2.3-rc.1 1.2.3+build 0.0.1");
const KEYS = words("n m text flag items rows inner a b");

const PATHS = {
  number: words("n m items.0 inner.n rows.0.n"),
  text: words("text inner.text rows.1.text"),
  boolean: words("flag inner.flag"),
  array: words("items rows inner.items"),
  any: words(
    "a b a.0 a.a b.1 inner absent inner.absent n.n items.9 items.length text.length text.1 items.01 a.",
  ),
};
const ALL_PATHS = Object.values(PATHS).flat();

const forEach = (names, form) => Object.fromEntries(words(names).map((name) => [name, form]));

// For each operator, the kind of value that it gives ("any" if it can give the kind asked for) and a maker
// of well-formed operands. `of` makes an operand of a kind, and `within` one that runs in a new scope.
const FORMS = {
  var: ["any", ({ path, of, chance, kind }) => (chance(0.75) ? path(kind) : [path(kind), of(kind)])],
  val: ["any", ({ scopedKeys, kind }) => scopedKeys(kind)],
  exists: ["boolean", ({ path }) => path("any").split(".")],
  missing: ["array", ({ list, path }) => list(1, 3, () => path("any"))],
  missing_some: ["array", ({ list, path, integer }) => [integer(0, 3), list(1, 3, () => path("any"))]],
  preserve: ["any", ({ literal, kind }) => literal(kind)],
  ...forEach("== === != !== < <= > >=", ["boolean", (g) => g.several(2, 3, g.pick(["number", "text"]))]),
  ...forEach("and or ??", ["any", ({ several, kind }) => several(1, 3, kind)]),
  ...forEach("! !!", ["boolean", ({ of }) => [of("any")]]),
  if: ["any", ({ list, of, kind }) => [...list(1, 2, () => [of("boolean"), of(kind)]).flat(), of(kind)]],
  "?:": ["any", ({ of, kind }) => [of("boolean"), of(kind), of(kind)]],
  ...forEach("switch match", [
    "any",
    ({ list, of, kind }) => [of("number"), list(1, 3, () => [of("number"), of(kind)]), of(kind)],
  ]),
  try: ["any", ({ several, within, kind }) => [...several(1, 2, kind), within("error", kind)]],
  throw: ["never", ({ pick }) => pick(["Sold out", "Too heavy"])],
  type: ["text", ({ of }) => [of("any")]],
  ...forEach("+ - * min max", ["number", ({ several }) => several(1, 3, "number")]),
  ...forEach("/ %", ["number", ({ several }) => several(2, 2, "number")]),
  ...forEach("abs ceil floor", ["number", ({ of }) => [of("number")]]),
  round: ["number", (g) => [g.of("number"), g.integer(-1, 2), "even"].slice(0, g.integer(1, 3))],
  map: ["array", ({ of, within }) => [of("array"), within("item", "any")]],
  filter: ["array", ({ of, within }) => [of("array"), within("item", "boolean")]],
  reduce: ["any", ({ of, within, kind }) => [of("array"), within("fold", kind), of(kind)]],
  ...forEach("all some none", ["boolean", ({ of, within }) => [of("array"), within("item", "boolean")]]),
  merge: ["array", ({ several, pick }) => several(1, 3, pick(["array", "any"]))],
  in: [
    "boolean",
    ({ of, several, chance }) => (chance(0.5) ? [of("any"), of("array")] : several(2, 2, "text")),
  ],
  length: ["number", ({ of, pick }) => [of(pick(["array", "text"]))]],
  slice: ["array", ({ of, list, pick }) => [of("array"), ...list(0, 3, () => pick([null, 1, 2, -1, -2]))]],
  sort: [
    "array",
    (g) => [g.of("array"), g.chance(0.5), g.within("item", "number")].slice(0, g.integer(1, 3)),
  ],
  ...forEach("contains_all contains_any contains_none", ["boolean", ({ several }) => several(2, 2, "array")]),
  distinct: ["array", (g) => [g.of("array"), g.within("item", "any")].slice(0, g.integer(1, 2))],
  group_by: ["array", ({ of, within }) => [of("array"), within("item", "any")]],
  ...forEach("keys values entries", ["array", ({ pick }) => [{ var: pick(["inner", "rows.0", "a", ""]) }]]),
  cat: ["text", ({ several, pick }) => several(1, 3, pick(["text", "any"]))],
  substr: ["text", ({ of, list, integer }) => [of("text"), ...list(1, 2, () => integer(-4, 4))]],
  ...forEach("starts_with ends_with", ["boolean", ({ several }) => several(2, 2, "text")]),
  ...forEach("upper lower trim", ["text", ({ of }) => [of("text")]]),
  split: ["array", ({ of, pick }) => [of("text"), pick([",", "", " ", "a"])]],
  matches: ["boolean", ({ of, pick }) => [of("text"), pick(["^a", "\\d+$", "l+o|é"]), pick(["", "i"])]],
  datetime: ["date", ({ pick }) => pick(DATES)],
  timestamp: ["duration", ({ pick }) => pick(DURATIONS)],
  now: ["date", () => []],
  today: ["date", ({ list }) => list(0, 1, () => "Asia/Tokyo")],
  date_add: ["date", (g) => [g.of("date"), g.integer(-40, 40), g.pick(words("years months weeks days"))]],
  parse_date: ["date", ({ integer }) => [`${integer(10, 28)}/03/2031`, "dd/MM/yyyy"]],
  format_date: ["text", ({ of, pick }) => [of("date"), pick(["yyyy-MM-dd", "HH:mm:ss z", "%d.%m.%Y"])]],
  date_diff: ["number", (g) => [g.of("date"), g.of("date"), g.pick(words("days hours minutes seconds"))]],
  fractional: [
    "text",
    ({ of, list, integer }) => [of("text"), ...list(1, 3, (i) => [`v${i}`, integer(1, 50)])],
  ],
  sem_ver: ["boolean", ({ pick }) => [pick(VERSIONS), pick(words("= != < <= > >= ^ ~")), pick(VERSIONS)]],
  log: ["any", ({ of, kind }) => [of(kind)]],
};

/** The operators that all dialects have. `now` is among them, so give the engine a fixed clock. */
export const ALL_OPERATORS = Object.keys(FORMS).filter((name) => name !== "log");

function createValues({ pick, list, chance, integer }, noise) {
  const objectOf = (createValue) => Object.fromEntries(list(0, 3, () => [pick(KEYS), createValue()]));
  const scalar = () => pick([null, chance(0.5), pick(NUMBERS), pick(NUMBERS), pick(TEXTS), pick(TEXTS)]);

  /** In a rule an object is an operation, so a literal has none. */
  function json(depth, hasObjects) {
    if (depth === 0 || chance(0.65)) return scalar();
    const child = () => json(depth - 1, hasObjects);
    return hasObjects && chance(0.4) ? objectOf(child) : list(0, 3, child);
  }

  const LITERALS = {
    number: () => pick(NUMBERS),
    text: () => pick(TEXTS),
    boolean: () => chance(0.5),
    array: () => list(0, 4, () => (chance(noise) ? json(2, false) : pick(NUMBERS))),
    date: () => pick(DATES),
    duration: () => pick(DURATIONS),
    any: () => json(2, false),
  };

  function record(depth) {
    const fields = {
      n: pick(NUMBERS),
      m: integer(-3, 9),
      text: pick(TEXTS),
      flag: chance(0.5),
      items: LITERALS.array(),
      a: json(2, true),
      b: json(2, true),
      ...(depth > 0 && { rows: list(0, 3, () => record(0)), inner: record(0) }),
    };
    const kept = Object.entries(fields).filter(() => !chance(noise / 2));
    return Object.fromEntries(kept.map(([key, value]) => [key, chance(noise / 2) ? json(2, true) : value]));
  }

  return { literal: (kind) => LITERALS[kind](), data: () => (chance(noise / 3) ? json(3, true) : record(1)) };
}

/**
 * A source of rules and documents, the same for the same options.
 * @param {object} options
 * @param {number} options.seed
 * @param {string[]} [options.operators] the only operators that the rules use
 * @param {number} [options.depth] how deeply operators nest, at most
 * @param {number} [options.noise] from 0 to 1: how often a type or an operand count is wrong, or a field absent
 * @returns {{ rule(): unknown, data(): unknown }}
 */
export function createRandomRules({ seed, operators = ALL_OPERATORS, depth = 3, noise = 0.2 }) {
  const unknown = operators.find((name) => !Object.hasOwn(FORMS, name));
  if (unknown !== undefined) throw new Error(`No random form of the operator ${unknown}`);
  const random = createRandom(seed);
  const { pick, list, chance, integer } = random;
  const { literal, data } = createValues(random, noise);

  function path(kind, scope) {
    if (scope === "fold" && chance(0.85)) return pick(["current", "accumulator", "current.n"]);
    if (scope === "error" && chance(0.7)) return pick(["type", ""]);
    if (chance(scope === "item" ? 0.6 : 0.03)) return "";
    return pick(kind === "any" ? ALL_PATHS : (PATHS[kind] ?? ALL_PATHS));
  }

  function scopedKeys(kind, scopes) {
    const level = integer(0, 2 * scopes.length);
    if (level % 2 === 1) return [[level], pick(["index", "index", "key"])];
    const dotted = path(kind, scopes.at(-1 - level / 2));
    const keys = dotted === "" ? [] : dotted.split(".");
    return level === 0 && chance(0.8) ? keys : [[level], ...keys];
  }

  const giversByKind = {};

  /** `throw` gives nothing, so it fits any kind now and then. */
  function giversOf(kind) {
    const givers = (giversByKind[kind] ??= operators.filter(
      (name) => kind === "any" || [kind, "any", "never"].includes(FORMS[name][0]),
    ));
    return givers.filter((name) => name !== "throw" || chance(0.2));
  }

  function spoil(operands, createOperand) {
    const items = Array.isArray(operands) ? operands : [operands];
    return pick([
      () => items.slice(0, -1),
      () => [...items, createOperand()],
      () => items.map((item) => (chance(0.5) ? createOperand() : item)),
      () => list(0, 4, createOperand),
      createOperand,
    ])();
  }

  function operation(name, kind, depthLeft, scopes) {
    const of = (wanted) => expression(wanted, depthLeft - 1, scopes);
    const several = (min, max, wanted) => list(min, max, () => of(wanted));
    const isOnTimes = ["+", "-", "<", "=="].includes(name) && operators.includes("datetime") && chance(0.1);
    const operands = isOnTimes
      ? [of("date"), of(name === "+" ? "duration" : "date")]
      : FORMS[name][1]({
          // Spreading it here is slow.
          __proto__: random,
          kind,
          literal,
          of,
          several,
          within: (scope, wanted) => expression(wanted, depthLeft - 1, [...scopes, scope]),
          path: (wanted) => path(wanted, scopes.at(-1)),
          scopedKeys: (wanted) => scopedKeys(wanted, scopes),
        });
    return { [name]: chance(noise) ? spoil(operands, () => of("any")) : operands };
  }

  function leaf(kind, scopes) {
    const readers = ["var", "val"].filter((name) => operators.includes(name));
    if (readers.length === 0 || kind === "date" || kind === "duration" || chance(0.5)) return literal(kind);
    return pick(readers) === "var" ? { var: path(kind, scopes.at(-1)) } : { val: scopedKeys(kind, scopes) };
  }

  function expression(wanted, depthLeft, scopes) {
    const kind = chance(noise) ? "any" : wanted;
    if (depthLeft <= 0 || chance(0.35)) return leaf(kind, scopes);
    if ((kind === "array" || kind === "any") && chance(0.1)) {
      return list(0, 3, () => expression("any", depthLeft - 1, scopes));
    }
    const fitting = giversOf(kind);
    return fitting.length > 0 ? operation(pick(fitting), kind, depthLeft, scopes) : leaf(kind, scopes);
  }

  return { rule: () => operation(pick(operators), "any", integer(1, depth), []), data };
}
