// A rule in a section may work something out from a whole group, through `../`. That is the same for all the
// sections of one parent, so such a part is marked, and runs once for them and not once for each.

import type { Json } from "wasmlogic";
import { getOwn, isObject } from "../../common/objects.js";
import { ANY_PATH } from "./rewrite.js";

/** Its operands are a number that tells it from the rule's other parts, and the part. */
export const SHARED_PART = "shared part";

/** `get` on what a `../` path names. It takes the path, so the group is not handed through the engine. */
export const GET_AT = "get at";

/** For each iterator, the operands that see an item in the place of the data. */
const PER_ITEM: Readonly<Record<string, readonly number[]>> = {
  ...{ map: [1], filter: [1], reduce: [1], all: [1], some: [1], none: [1] },
  ...{ group: [1, 2], sort_by: [1], stateful_map: [1], mapObject: [1], group_by: [1], distinct: [1] },
};
const READS_DATA = ["var", "missing", "missing_some", "let"];
/** These give plain JSON that depends on their operands alone. */
const PURE = new Set(
  (
    "== === != !== < <= > >= ! !! and or if ?: + - * / % min max round in cat substr merge exists match replace " +
    "date_shift flatten length keys get object merge_objects pick_fields omit_fields matches values entries " +
    "contains_all contains_any contains_none"
  ).split(" "),
);

/** What a rule's value depends on. Each includes those before it. */
const enum Reach {
  Nothing,
  Parent,
  Data,
  Anything,
}

interface Part {
  readonly reach: Reach;
  /** With its inner parts marked, but not itself. */
  readonly rule: Json;
}

function reachOf(name: string, operands: readonly Json[]): Reach {
  const [first] = operands;
  if (name === ANY_PATH)
    return typeof first === "string" && first.startsWith("../") ? Reach.Parent : Reach.Data;
  if (name === "val") return typeof first === "string" ? Reach.Data : Reach.Anything;
  if (READS_DATA.includes(name)) return Reach.Data;
  return PURE.has(name) || Object.hasOwn(PER_ITEM, name) ? Reach.Nothing : Reach.Anything;
}

/** The path, if the rule is nothing but a read through `../`. */
function climbingPathOf(rule: Json | undefined): string | undefined {
  const operands = isObject(rule) && Object.keys(rule).length === 1 ? rule[ANY_PATH] : undefined;
  const [path, ...rest] = Array.isArray(operands) ? operands : [];
  return typeof path === "string" && path.startsWith("../") && rest.length === 0 ? path : undefined;
}

/** A whole group that is only tested comes down to true, and that part is shared. */
function withSmallTests(name: string, operands: readonly Json[]): Json[] {
  const isTest = (i: number): boolean =>
    i < operands.length - 1 && (name === "and" || ((name === "if" || name === "?:") && i % 2 === 0));
  return operands.map((rule, i) =>
    isTest(i) && climbingPathOf(rule) ? { or: [{ "!!": [rule] }, rule] } : rule,
  );
}

/** Takes a rewritten rule, and gives that very one if it has no such part. */
export function withSharedParts(whole: Json): Json {
  let count = 0;

  function marked({ reach, rule }: Part): Json {
    const isWork = reach === Reach.Parent && isObject(rule) && !(ANY_PATH in rule);
    return isWork ? { [SHARED_PART]: [count++, rule] } : rule;
  }

  function partOfList(
    rules: readonly Json[],
    own: Reach,
    perItem: readonly number[] = [],
  ): Part & { rule: Json[] } {
    const parts = rules.map(partOf);
    const reach = parts.reduce(
      (most, { reach }, i) => (reach === Reach.Data && perItem.includes(i) ? most : Math.max(most, reach)),
      own,
    );
    return { reach, rule: parts.map(marked) };
  }

  function partOf(rule: Json): Part {
    if (Array.isArray(rule)) return partOfList(rule, Reach.Nothing);
    const [operation, other] = isObject(rule) ? Object.entries(rule) : [];
    if (!operation || other || operation[0] === "preserve") return { reach: Reach.Nothing, rule };
    const [name, argument] = operation;
    const written = withSmallTests(name, Array.isArray(argument) ? argument : [argument]);
    const path = name === "get" ? climbingPathOf(written[0]) : undefined;
    if (path) {
      count++;
      const { reach, rule: rest } = partOfList(written.slice(1), Reach.Parent);
      return { reach, rule: { [GET_AT]: [path, ...rest] } };
    }
    const { reach, rule: operands } = partOfList(written, reachOf(name, written), getOwn(PER_ITEM, name));
    return { reach, rule: { [name]: Array.isArray(argument) ? operands : operands[0] } };
  }

  const result = marked(partOf(whole));
  return count > 0 ? result : whole;
}
