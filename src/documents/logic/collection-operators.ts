// Sensible's operators on arrays and objects.

import type { Json, Operator } from "wasmlogic";
import { isObject, type JsonObject } from "../../common/objects.js";
import { describeKind } from "../../common/text.js";
import { follow, parsePath } from "./paths.js";

type Operand = (data?: Json) => Json;

function asArray(name: string, value: Json | undefined): Json[] {
  if (Array.isArray(value) || value === null) return value ?? [];
  throw new Error(`${name} needs an array, got ${describeKind(value)}`);
}

function asObject(name: string, value: Json | undefined): JsonObject {
  if (isObject(value) || value === null) return value ?? {};
  throw new Error(`${name} needs an object, got ${describeKind(value)}`);
}

function fromPairs(name: string, pairs: Json[]): JsonObject {
  if (pairs.every(Array.isArray))
    return Object.fromEntries(pairs.map(([key, value = null]) => [String(key), value]));
  throw new Error(`${name} needs [key, value] pairs`);
}

/** A lazy operator that cannot do with fewer operands. */
function lazy(
  name: string,
  fewest: number,
  apply: (operands: Operand[], data: () => Json) => Json,
): Operator {
  return {
    lazy(operands, context) {
      if (operands.length < fewest)
        throw new Error(`${name} needs ${fewest} arguments, got ${operands.length}`);
      return apply(operands, () => context.data);
    },
  };
}

function group([items, keyOf, outputs]: Operand[]): Json {
  const groups = new Map<string, { key: Json; values: Json[] }>();
  for (const item of asArray("group", items())) {
    const key = keyOf(item);
    const identity = JSON.stringify(key);
    if (!groups.has(identity)) groups.set(identity, { key, values: [] });
    groups.get(identity)?.values.push(item);
  }
  return [...groups.values()].map((each) => fromPairs("group", asArray("group", outputs(each))));
}

function sortBy([items, keyOf]: Operand[]): Json {
  const keyed = asArray("sort_by", items()).map((item) => ({ item, key: keyOf(item) as number }));
  if (!["number", "string"].some((kind) => keyed.every(({ key }) => typeof key === kind))) {
    throw new Error("sort_by needs keys that are all numbers or all strings");
  }
  return keyed.sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key))).map(({ item }) => item);
}

function statefulMap([items, step, initial]: Operand[]): Json {
  let state = initial?.() ?? null;
  return asArray("stateful_map", items()).flatMap((current, index) => {
    const [output = null, next = null] = asArray("stateful_map's rule", step({ current, index, state }));
    state = next;
    return output;
  });
}

/** Its operands are names and rules in turn, and then the body. */
function bind(operands: Operand[], data: () => Json): Json {
  const current = data();
  let scope: JsonObject = isObject(current) ? current : {};
  for (let i = 0; i + 1 < operands.length; i += 2) {
    scope = { ...scope, [operands[i]() as string]: operands[i + 1](i === 0 ? undefined : scope) };
  }
  return operands[operands.length - 1](scope);
}

function selectFields(name: string, keeps: boolean): Operator {
  return ([object, ids]) => {
    const wanted = new Set(asArray(name, ids));
    return Object.fromEntries(
      Object.entries(asObject(name, object)).filter(([key]) => wanted.has(key) === keeps),
    );
  };
}

export function get([value, path, fallback = null]: Json[]): Json {
  return follow(value, parsePath(String(path ?? "")).keys) ?? fallback;
}

export function collectionOperators(): Record<string, Operator> {
  return {
    flatten: (operands) =>
      operands[0] === null && operands.length === 1
        ? null
        : ((operands as unknown[]).flat(Infinity) as Json[]),
    group: lazy("group", 3, group),
    sort_by: lazy("sort_by", 2, sortBy),
    stateful_map: lazy("stateful_map", 2, statefulMap),
    let: lazy("let", 1, bind),
    mapObject: lazy("mapObject", 2, ([object, pair]) =>
      Object.entries(asObject("mapObject", object())).map(([key, value]) => pair({ key, value })),
    ),
    object(operands) {
      const [first] = operands;
      const isWrapped =
        operands.length === 1 && (first === null || (Array.isArray(first) && first.every(Array.isArray)));
      return fromPairs("object", isWrapped ? asArray("object", first) : operands);
    },
    merge_objects(operands) {
      const objects = operands.length === 1 && Array.isArray(operands[0]) ? operands[0] : operands;
      return Object.fromEntries(
        objects.flatMap((object) => Object.entries(asObject("merge_objects", object))),
      );
    },
    pick_fields: selectFields("pick_fields", true),
    omit_fields: selectFields("omit_fields", false),
    length: ([value = null]) => (typeof value === "string" ? value.length : Object.keys(value ?? {}).length),
    keys: ([value = null]) => (typeof value === "object" ? Object.keys(value ?? {}) : []),
    get,
  };
}
