import type { Json } from "wasmlogic";
import { isObject, type JsonObject } from "../../common/objects.js";
import { describeKind, messageOf } from "../../common/text.js";
import type { Setting } from "../config/setting.js";
import { Computation } from "../logic/computation.js";
import type { Output } from "../output.js";
import { isTable, isTyped } from "../values.js";
import type { ComputedReader } from "./computed.js";

const OUTPUT_TYPES =
  "string number boolean currency accountingCurrency percentage date custom replaced_string phoneNumber weight distance address name".split(
    " ",
  );

export function readRule(setting: Setting): (output: Output) => Json {
  if (!setting.isGiven) throw setting.error("it is required");
  let computation: Computation;
  try {
    computation = new Computation(setting.value);
  } catch (error) {
    throw setting.error(messageOf(error));
  }
  const { fault } = computation;
  if (fault) throw setting.error(fault.message, fault.pointer);
  return ({ sections, errors }) =>
    computation.evaluate({ sections, log: (message, result) => void errors.push({ message, result }) });
}

function wrapMembers(object: JsonObject): JsonObject {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, wrap(value)]));
}

/** A rule's result in the shape of a field's value. */
function wrap(value: Json): Json {
  if (value === null || isTable(value)) return value;
  if (Array.isArray(value)) return value.map(wrap);
  if (isTyped(value)) return OUTPUT_TYPES.includes(value.type) ? value : null;
  return isObject(value) ? wrapMembers(value) : { value, type: typeof value };
}

export const customComputation: ComputedReader = (setting, typed) => {
  const evaluate = readRule(setting.get("jsonLogic"));
  return (output) => {
    const value = evaluate(output);
    return typeof value === "string" ? typed(value) : wrap(value);
  };
};

export const customComputationGroup: ComputedReader = (setting) => {
  const evaluate = readRule(setting.get("jsonLogic"));
  return (output) => {
    const fields = evaluate(output) ?? {};
    if (!isObject(fields))
      throw new Error(`customComputationGroup must give an object, got ${describeKind(fields)}`);
    for (const [id, value] of Object.entries(wrapMembers(fields))) if (!output.has(id)) output.set(id, value);
    return undefined;
  };
};
