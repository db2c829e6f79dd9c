// Inputs that went wrong for users of other engines, each through the entry or the dialect that is meant for them.
import { runInThisContext } from "node:vm";
import { expect, test } from "vitest";
import { DataLogic } from "wasmlogic";
import jsonLogic from "wasmlogic/json-logic-js";
import { describeShared, readSharedJson } from "../support/shared-data.js";

/** `{"$js": …}` stands for the value of a JavaScript expression. */
function revive(json) {
  return JSON.parse(JSON.stringify(json), (_, value) =>
    value?.$js ? runInThisContext(`(${value.$js})`) : value,
  );
}

function throughDropIn({ options, rule, data }) {
  for (const [name, code] of Object.entries(options.operators ?? {})) {
    const takesArray = String(code).startsWith("([");
    jsonLogic.add_operation(name, takesArray ? (...operands) => code(operands) : code);
  }
  return jsonLogic.apply(rule, data);
}

describeShared("the known faults", () => {
  const faults = readSharedJson("faults/rules.json");

  test.each(faults.filter(({ via }) => via))("$id, by $via", (fault) => {
    const { via, rule, data, expected } = (fault = revive(fault));
    if (via === "wasmlogic/json-logic-js") return expect(throughDropIn(fault)).toEqual(expected);
    const compiled = new DataLogic({ dialect: via.replace("dialect ", "") }).compile(rule);
    expect(compiled.evaluate(data)).toEqual(expected);
    expect(JSON.parse(compiled.evaluateText(JSON.stringify(data)))).toEqual(expected);
  });

  test.each(faults.filter(({ id }) => id.startsWith("time-compared-as-text")))("$id", (fault) => {
    const { options, rule, data } = revive(fault);
    for (const dialect of ["datalogic", "community", "json-logic-js", "json-logic-engine", "flagd"]) {
      const engine = new DataLogic({ ...options, dialect });
      expect(() => engine.evaluate(rule, data), dialect).toThrow(/needs a (date|duration) such as .*"/);
    }
  });
});

test.each(["abs", "ceil", "floor", "round"])(
  "%s keeps NaN in json-logic-js, and refuses it elsewhere",
  (name) => {
    const ofAbsent = { cat: { [name]: { "+": [{ var: "absent" }, 1] } } };
    expect(new DataLogic({ dialect: "json-logic-js" }).evaluate(ofAbsent, {})).toBe("NaN");
    expect(() => new DataLogic({ objects: "live" }).evaluate({ [name]: { var: "n" } }, { n: NaN })).toThrow(
      "NaN",
    );
  },
);
