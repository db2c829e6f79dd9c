// Reads the entries of a config or a section, in the order in which they run.

import type { Json } from "wasmlogic";
import { isObject } from "../../common/objects.js";
import { COMPUTED } from "../computed/index.js";
import type { Setting } from "../config/setting.js";
import { INK_METHODS, METHODS } from "../methods/index.js";
import { readType } from "../types/index.js";
import { asLines, valueIn } from "../types/type.js";
import { type Entry, type Extract, settled, WITHOUT_VALUE } from "./entry.js";
import { readLayoutField } from "./layout.js";
import { NESTING, readSections } from "./nested.js";

export { runEntries } from "./entry.js";

const ALL_METHODS = { ...METHODS, ...COMPUTED, ...NESTING };

function readComputedField(setting: Setting, method: Setting, id: string, kind: string): Extract {
  const type = readType(setting.get("type"));
  const typed = (text: string | null): Json =>
    text === null ? null : (valueIn(type, asLines(text)) ?? null);
  const compute = method.read(() => COMPUTED[kind](method, typed));
  return (_, output, scope) => settled(compute(output) ?? null, id, scope);
}

function readEntry(setting: Setting, isGroup: boolean): Entry {
  const { value } = setting;
  const kindWritten = isObject(value) && isObject(value.method) ? value.method.id : undefined;
  // Some methods that are out of scope have no id, and the method is then what to tell of.
  if (!setting.get("id").isGiven && kindWritten !== undefined)
    setting.get("method").get("id").choose("method", ALL_METHODS);
  const id =
    !setting.get("id").isGiven && WITHOUT_VALUE.includes(kindWritten as string)
      ? (kindWritten as string)
      : setting.get("id").name();
  setting.nameField(id);
  if (isGroup || setting.get("type").value === "sections")
    return {
      id,
      kind: setting.get("type").oneOf(["sections"], "sections"),
      ...readSections(setting, id, readEntries),
    };
  const method = setting.get("method");
  method.get("id").choose("method", ALL_METHODS);
  const kind = method.get("id").name();
  if (Object.hasOwn(NESTING, kind)) {
    readType(setting.get("type"));
    return { id, kind, ...method.read(() => NESTING[kind](method, readList)) };
  }
  const read = Object.hasOwn(METHODS, kind) ? readLayoutField : readComputedField;
  return { id, kind, extract: read(setting, method, id, kind) };
}

function readList(list: Setting, areGroups = false): Entry[] {
  return list.items().map((item) => item.read(() => readEntry(item, areGroups)));
}

/** Reads `fields`, `computed_fields` and `sections`. */
export function readEntries(setting: Setting): Entry[] {
  const fields = readList(setting.get("fields"));
  const computed = readList(setting.get("computed_fields"));
  const suppresses = ({ kind }: Entry): boolean => kind === "suppressOutput";
  return [
    ...fields,
    ...computed.filter((entry) => !suppresses(entry)),
    ...computed.filter(suppresses),
    ...readList(setting.get("sections"), true),
  ];
}

export function needsInk({ kind, inner = [] }: Entry): boolean {
  return Object.hasOwn(INK_METHODS, kind) || inner.some(needsInk);
}
