import type { Json } from "wasmlogic";
import type { Setting } from "../config/setting.js";
import { isTyped } from "../values.js";
import { type ComputedReader, readSources } from "./computed.js";

function readWanted(setting: Setting): Json[] {
  const { value = true } = setting;
  return typeof value === "boolean" || value === null
    ? [value]
    : setting.oneOrMore().map((item) => item.text());
}

export const pickValues: ComputedReader = (setting) => {
  const { valuesIn } = readSources(setting);
  const wanted = readWanted(setting.get("value"));
  const takesOne = setting.get("match").oneOf(["all", "one"], "all") === "one";
  return (output) => {
    const ids = valuesIn(output)
      .filter(([, value]) => wanted.includes(isTyped(value) ? value.value : value))
      .map(([id]) => ({ value: id, type: "string" }));
    return takesOne ? (ids.length === 1 ? ids[0] : null) : ids;
  };
};
