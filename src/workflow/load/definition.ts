// What a workflow's definition may hold.

import { getOwn, type JsonObject } from "../../common/objects.js";
import { overlap, ROOTS, type Segment, segmentsOf } from "../context/paths.js";
import {
  anything,
  compound,
  either,
  type Field,
  type Fields,
  flag,
  listOf,
  nullable,
  objectOf,
  oneOf,
  optional,
  text,
  texts,
  wholeNumber,
} from "../fields.js";
import { BUILT_INS } from "../functions/index.js";
import type { ForEach, Loop, Step, TaskGroup, Workflow } from "../types.js";

const RFC_3339 = /^\d{4}-\d\d-\d\d[Tt ]\d\d:\d\d:\d\d(\.\d+)?([Zz]|[+-]\d\d:\d\d)$/;
const DEEPEST_GROUP = 8;

const count = wholeNumber(0, 2 ** 32 - 1);
const integer = wholeNumber(-Infinity);
const date: Field = {
  expected: "an RFC 3339 date and time",
  accepts: (value) =>
    typeof value === "string" &&
    RFC_3339.test(value) &&
    !Number.isNaN(Date.parse(value.replace(/:60/, ":59"))),
};
const slot: Field = {
  expected: "a dotted path below temp_data",
  accepts: (value) => typeof value === "string" && !value.split(".").includes(""),
};
const belowRoot: Field = {
  expected: `a path below one of ${ROOTS.join(", ")}`,
  accepts: (value) => slot.accepts(value) && ROOTS.some((root) => (value as string).startsWith(`${root}.`)),
};
const absent = (where: string): Field =>
  optional({ expected: `left out ${where}`, accepts: (value) => value === null });

export const isGroup = (step: Step): step is TaskGroup => (step as TaskGroup).tasks !== undefined;
export const slotPath = (name: string): Segment[] => segmentsOf(`temp_data.${name}`);

/** Names two of the paths of which one lies in the other, if there are such. */
function collision(paths: Record<string, Segment[] | undefined>): string | undefined {
  const given = Object.entries(paths).filter((entry): entry is [string, Segment[]] => entry[1] !== undefined);
  for (const [i, [name, path]] of given.entries()) {
    const other = given.slice(i + 1).find(([, later]) => overlap(path, later));
    if (other) return `\`${name}\` and \`${other[0]}\` overlap`;
  }
  return undefined;
}

function conflictInForEach({ as, collect, into }: ForEach): string | undefined {
  if (!collect !== !into) return "`collect` and `into` need each other";
  if (!collect || !into) return undefined;
  const bindings = { as: slotPath(as), [`${as}_index`]: slotPath(`${as}_index`) };
  return collision({ collect: segmentsOf(collect), into: segmentsOf(into), ...bindings });
}

function conflictInLoop({ max, init = 0, over, counter, as, scratch }: Loop): string | undefined {
  if (max <= init) return "`max` must be above `init`";
  if (as && over === undefined) return "`as` needs `over`";
  const pathOf = (name?: string | null): Segment[] | undefined => (name ? slotPath(name) : undefined);
  return collision({ counter: pathOf(counter), as: pathOf(as), scratch: pathOf(scratch) });
}

function conflictInRollout({
  bucket_start,
  bucket_end,
}: Partial<NonNullable<Workflow["rollout"]>>): string | undefined {
  if ((bucket_start === undefined) !== (bucket_end === undefined))
    return "it needs `bucket_start` and `bucket_end`";
  return (bucket_start ?? 0) > (bucket_end ?? 0) ? "`bucket_start` is above `bucket_end`" : undefined;
}

const COMMON: Fields = {
  id: text,
  name: optional(text),
  description: nullable(text),
  condition: optional(anything),
  continue_on_error: optional(flag),
};

const FOR_EACH: Fields = {
  over: compound,
  as: slot,
  max_concurrency: optional(wholeNumber(1)),
  collect: nullable(belowRoot),
  into: nullable(belowRoot),
};

const CUSTOM_TASK: Fields = {
  ...COMMON,
  terminal: optional(flag),
  halt_on: optional(oneOf("never", "failure")),
  function: objectOf({ name: text, input: anything }),
  for_each: nullable(objectOf(FOR_EACH, conflictInForEach)),
};

const BUILT_IN_TASK: Fields = { ...CUSTOM_TASK, for_each: absent("on a built-in function") };

/** The steps of a workflow, or of a group that is `depth` deep. */
function steps(depth: number): Field {
  const members: Field =
    depth < DEEPEST_GROUP
      ? {
          ...steps(depth + 1),
          expected: "an array of steps",
          accepts: (value) => Array.isArray(value) && value.length > 0,
        }
      : { expected: `left out, since groups nest at most ${DEEPEST_GROUP} deep`, accepts: () => false };
  const group: Fields = {
    ...COMMON,
    terminal: optional(flag),
    halt_on: absent("on a group"),
    for_each: absent("on a group"),
    tasks: members,
  };
  return listOf((step: JsonObject) => {
    if (step.tasks !== undefined) return group;
    const { name } = Object(step.function) as { name?: unknown };
    return typeof name === "string" && getOwn(BUILT_INS, name) ? BUILT_IN_TASK : CUSTOM_TASK;
  });
}

const LOOP: Fields = {
  // The largest 64-bit integer is a way to say "no bound".
  max: { ...integer, accepts: (value) => typeof value === "bigint" || integer.accepts(value) },
  init: optional(integer),
  increment: optional(wholeNumber(1)),
  counter: nullable(slot),
  setup: nullable(steps(0)),
  over: optional(compound),
  as: nullable(slot),
  scratch: nullable(slot),
};

const bucket = optional(wholeNumber(0, 100));

export const WORKFLOW_FIELDS: Fields = {
  ...COMMON,
  priority: optional(count),
  version: optional(either(count, text)),
  channel: optional(text),
  status: optional(oneOf("active", "paused", "archived")),
  tags: optional(texts),
  created_at: nullable(date),
  updated_at: nullable(date),
  loop: nullable(objectOf(LOOP, conflictInLoop)),
  rollout: nullable(objectOf({ bucket_start: bucket, bucket_end: bucket }, conflictInRollout)),
  tasks: steps(0),
};

/** Groups and what is in them, in order. */
export function everyStep(list: readonly Step[]): Step[] {
  return list.flatMap((step) => (isGroup(step) ? [step, ...everyStep(step.tasks)] : step));
}

/** Why a well-formed workflow is left out, if it is. */
export function reasonToDrop({ id, name, tasks, loop }: Workflow): string | undefined {
  if (id === "") return "its id is empty";
  if (name === "") return "its name is empty";
  if (tasks.length === 0) return "it has no tasks";
  const ids = new Set<string>();
  const repeated = everyStep([...(loop?.setup ?? []), ...tasks]).find(
    (step) => ids.size === ids.add(step.id).size,
  );
  return repeated && `two of its tasks have the duplicate id ${JSON.stringify(repeated.id)}`;
}

export function withDefaults(workflow: Workflow): Workflow {
  const { priority = 0, version = 1, channel = "default", status = "active", tags = [] } = workflow;
  const { condition = true, continue_on_error = false } = workflow;
  return { ...workflow, priority, version, channel, status, tags, condition, continue_on_error };
}
