// The entries of a config or a section: layout fields, computed fields and groups of sections, in their order.

import type { Json } from "wasmlogic";
import { isObject } from "../common/objects.js";
import { messageOf } from "../common/text.js";
import { COMPUTED } from "./computed/index.js";
import type { Setting } from "./config/setting.js";
import { type Hit, readAnchor } from "./layout/anchor.js";
import type { Lines } from "./layout/lines.js";
import { METHODS } from "./methods/index.js";
import { Output } from "./output.js";
import { readRange } from "./sections/range.js";
import { readType } from "./types/index.js";
import { asLines, valueIn } from "./types/type.js";
import { isTyped } from "./values.js";

interface Entry {
  readonly id: string;
  /** The id of its method, or "sections". */
  readonly kind: string;
  /** Undefined if the entry is no field itself. */
  readonly extract: (lines: Lines, output: Output) => Json | undefined;
}

type Choice = (hits: Iterable<Hit>, valueAt: (hit: Hit) => Json) => Json;

const first: Choice = (hits, valueAt) => {
  for (const hit of hits) {
    const value = valueAt(hit);
    if (value !== null) return value;
  }
  return null;
};

const mostFrequent: Choice = (hits, valueAt) => {
  const tallies = new Map<string, { value: Json; count: number }>();
  for (const value of Array.from(hits, valueAt)) {
    const key = JSON.stringify(isTyped(value) ? value.value : value);
    const tally = tallies.get(key) ?? { value, count: 0 };
    if (value !== null) tallies.set(key, { value: tally.value, count: tally.count + 1 });
  }
  return [...tallies.values()].sort((a, b) => b.count - a.count)[0]?.value ?? null;
};

const CHOICES: Record<string, Choice> = {
  first,
  last: (hits, valueAt) => first([...hits].reverse(), valueAt),
  all: (hits, valueAt) => Array.from(hits, valueAt).filter((value) => value !== null),
  allWithNull: (hits, valueAt) => Array.from(hits, valueAt),
  mostFrequent,
};

const ALL_METHODS = { ...METHODS, ...COMPUTED };
/** These write to the output by themselves, so they need no id and have no fallback. */
const WITHOUT_VALUE = ["suppressOutput", "customComputationGroup"];

function readLayoutField(setting: Setting, method: Setting, kind: string): Entry["extract"] {
  const valueAt = method.read(() => METHODS[kind](method, setting.get("type")));
  const anchor = readAnchor(setting.get("anchor"));
  const choose = CHOICES[setting.get("match").oneOf(Object.keys(CHOICES), "first")];
  return (lines) => choose(anchor.hits(lines), (hit) => valueAt(hit, lines));
}

function readComputedField(setting: Setting, method: Setting, kind: string): Entry["extract"] {
  const type = readType(setting.get("type"));
  const typed = (text: string | null): Json =>
    text === null ? null : (valueIn(type, asLines(text)) ?? null);
  const compute = method.read(() => COMPUTED[kind](method, typed));
  return (_, output) => compute(output);
}

function readSections(setting: Setting): Entry["extract"] {
  const cut = setting.get("range").read(readRange);
  const entries = readEntries(setting);
  const required = setting
    .get("requiredFields")
    .items()
    .map((item) => {
      if (entries.some(({ id, kind }) => id === item.name() || kind === "customComputationGroup"))
        return item.name();
      throw item.error(`the sections have no field ${JSON.stringify(item.name())}, so all would be dropped`);
    });
  setting.get("display").flag();
  return (lines, parent) =>
    cut(lines)
      .map((section) => runEntries(entries, section, new Output(parent.errors, parent)))
      .filter((output) => required.every((id) => output.has(id)))
      .map(({ visible }) => visible);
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
  if (isGroup || setting.get("type").value === "sections") {
    return { id, kind: setting.get("type").oneOf(["sections"], "sections"), extract: readSections(setting) };
  }
  const method = setting.get("method");
  method.get("id").choose("method", ALL_METHODS);
  const kind = method.get("id").name();
  return {
    id,
    kind,
    extract: (Object.hasOwn(METHODS, kind) ? readLayoutField : readComputedField)(setting, method, kind),
  };
}

function run({ id, kind, extract }: Entry, lines: Lines, output: Output): void {
  const hasValue = !WITHOUT_VALUE.includes(kind);
  // An earlier entry with the same id has found it.
  if (hasValue && output.has(id)) return;
  let value: Json | undefined = null;
  try {
    value = extract(lines, output);
  } catch (error) {
    output.errors.push({ field_id: id, message: messageOf(error), type: "configuration" });
  }
  if (hasValue) output.set(id, value ?? null);
}

export function runEntries(entries: readonly Entry[], lines: Lines, output: Output): Output {
  for (const entry of entries) run(entry, lines, output);
  return output;
}

/** Reads `fields`, `computed_fields` and `sections`, in the order in which they run. */
export function readEntries(setting: Setting): Entry[] {
  const entriesOf = (key: string): Entry[] =>
    setting
      .get(key)
      .items()
      .map((item) => item.read(() => readEntry(item, key === "sections")));
  const fields = entriesOf("fields");
  const computed = entriesOf("computed_fields");
  const suppresses = ({ kind }: Entry): boolean => kind === "suppressOutput";
  return [
    ...fields,
    ...computed.filter((entry) => !suppresses(entry)),
    ...computed.filter(suppresses),
    ...entriesOf("sections"),
  ];
}
