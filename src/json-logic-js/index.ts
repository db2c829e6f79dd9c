// The module that json-logic-js exports, on this engine.

import { add_operation, apply, rm_operation } from "./operations.js";
import { get_operator, get_values, is_logic, rule_like, truthy, uses_data } from "./rules.js";

export type { AdditionalOperation, ReservedOperations, RulesLogic } from "./rules.js";
export {
  add_operation,
  apply,
  get_operator,
  get_values,
  is_logic,
  rm_operation,
  rule_like,
  truthy,
  uses_data,
};

/** Replacing one of these changes how json-logic-js evaluates. Here it would change nothing, and so is refused. */
const PART_OF_EVALUATING = ["is_logic", "truthy", "get_operator"] as const;

const jsonLogic = {
  is_logic,
  truthy,
  get_operator,
  get_values,
  apply,
  uses_data,
  add_operation,
  rm_operation,
  rule_like,
};

for (const name of PART_OF_EVALUATING) {
  const own = jsonLogic[name];
  Object.defineProperty(jsonLogic, name, {
    get: () => own,
    set(given: unknown) {
      if (given === own) return;
      throw new TypeError(
        `${name} cannot be replaced in wasmlogic/json-logic-js, whose engine would not call it`,
      );
    },
  });
}

export default jsonLogic;
