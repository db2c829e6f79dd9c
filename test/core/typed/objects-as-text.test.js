// An object must give the same answer as its JSON text, although it is read in place.
import fc from "fast-check";
import { expect, test } from "vitest";
import { DataLogic, LogicError } from "wasmlogic";
import { scaled } from "../../support/effort.js";

const DOCUMENTS_PER_RULE = 14;
/** Enough for the rule's usual keys to be read ahead. */
const WARM_UP_ROUNDS = 7;

class Account {
  constructor(members) {
    Object.assign(this, members);
  }
  get c() {
    return "inherited";
  }
}

const key = fc.constantFrom("a", "a", "b", "b", "c", "0", "1", "é", "length");
const scalar = fc.oneof(
  fc.integer({ min: -2, max: 3 }),
  fc.constantFrom(null, true, false, "", "a", "b", "1", "☕😀", "\ud800", "é".repeat(60), 0.1),
);
const unusual = fc.constantFrom(
  ...[undefined, NaN, -Infinity, -0, 2 ** 60, 1e300, () => 1, Symbol("s"), new Date(0), new Date(NaN)],
  ...[Object(1), Object("a"), Object(false), new Uint8Array(2), new Array(2), { toJSON: (name) => name }],
);

const { container } = fc.letrec((tie) => {
  const members = fc.dictionary(key, tie("value"), { maxKeys: 5 });
  return {
    value: fc.oneof({ maxDepth: 3 }, scalar, unusual, tie("container"), tie("container")),
    container: fc.oneof(
      members,
      members,
      fc.array(tie("value"), { maxLength: 3 }),
      fc.sparseArray(tie("value"), { maxLength: 3 }),
      members.map(
        (given) => new Account(Object.fromEntries(Object.entries(given).filter(([k]) => k !== "c"))),
      ),
      members.map((given) => ({ toJSON: () => given })),
    ),
  };
});

const keys = fc.array(key, { maxLength: 2 });
const path = keys.map((parts) => parts.join("."));
const operation = (names, ...operands) =>
  fc.tuple(fc.constantFrom(...names), ...operands).map(([name, ...args]) => ({ [name]: args }));

const { rule } = fc.letrec((tie) => {
  const inner = tie("rule");
  const read = fc.oneof(
    { weight: 5, arbitrary: operation(["var"], path) },
    operation(["var"], path, scalar),
    operation(["missing"], path, path),
    operation(["missing_some"], fc.constant(1), fc.tuple(path, path)),
    keys.map((parts) => ({ val: parts })),
    keys.map((parts) => ({ exists: parts })),
    fc.tuple(fc.integer({ min: 1, max: 4 }), keys).map(([up, parts]) => ({ val: [[up], ...parts] })),
    fc
      .tuple(fc.constantFrom("current", "accumulator"), keys)
      .map((parts) => ({ var: parts.flat().join(".") })),
  );
  return {
    rule: fc.oneof(
      { maxDepth: 3 },
      read,
      scalar,
      operation(["map", "filter", "all", "some", "none"], fc.oneof(read, inner), inner),
      operation(["reduce", "if"], inner, inner, inner),
      operation(["sort"], inner, fc.boolean(), inner),
      operation(["!", "!!", "length", "type", "var", "val", "missing", "throw", "max"], inner),
      operation(
        ["and", "or", "??", "try", "merge", "==", "===", "<", "+", "cat", "in", "slice"],
        inner,
        inner,
      ),
      fc.array(inner, { maxLength: 3 }),
    ),
  };
});

function outcome(call) {
  try {
    return { result: call() };
  } catch (error) {
    if (!(error instanceof LogicError)) throw error;
    return { type: error.type, pointer: error.pointer, thrown: error.thrown };
  }
}

const dialects = ["community", "json-logic-js", "json-logic-engine"].map((dialect) => ({ dialect }));

test.each([{}, { strict: true }, ...dialects])(
  "an object, its text and its Data agree with the options %j",
  (options) => {
    const engine = new DataLogic(options);
    const documents = fc.array(container, { minLength: DOCUMENTS_PER_RULE, maxLength: DOCUMENTS_PER_RULE });
    const agree = fc.property(rule, documents, (logic, objects) => {
      const compiled = engine.compile(logic);
      const texts = objects.map((object) => JSON.stringify(object));
      const runOn = (documents) => documents.map((data) => outcome(() => compiled.evaluate(data)));
      const expected = texts.map((text) => outcome(() => JSON.parse(compiled.evaluateText(text))));
      expect(runOn(objects)).toEqual(expected);
      expect(runOn(texts.map((text) => engine.parseData(text)))).toEqual(expected);
      for (let round = 0; round < WARM_UP_ROUNDS; round++) runOn(objects);
      expect(runOn(objects)).toEqual(expected);
    });
    fc.assert(agree, { seed: 20_261, numRuns: scaled(125) });
  },
);
