import jsonLogic, { apply } from "wasmlogic/json-logic-js";

export const EXPECTED = "true, Ada is 36, 3, Unrecognized operation absent, age";

export async function check() {
  jsonLogic.add_operation("Math", Math);
  jsonLogic.add_operation("describe", function (age) {
    return `${this.name} is ${age}`;
  });
  const person = new (class {
    name = "Ada";
    get age() {
      return 36;
    }
  })();
  const found = [
    jsonLogic.apply({ "==": [{ var: "age" }, "36"] }, person),
    apply({ describe: { var: "age" } }, person),
    apply({ "Math.abs": -3 }),
  ];
  try {
    found.push(apply({ absent: [] }));
  } catch (error) {
    found.push(error.message);
  }
  return [...found, ...jsonLogic.uses_data({ "!": { var: "age" } })].join(", ");
}
