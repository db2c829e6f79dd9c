// What a workflow's definition may hold.

import {
  anything,
  type Field,
  type Fields,
  flag,
  listOf,
  objectOf,
  oneOf,
  optional,
  text,
} from "./fields.js";
import type { Workflow } from "./types.js";

const RFC_3339 = /^\d{4}-\d\d-\d\d[Tt ]\d\d:\d\d:\d\d(\.\d+)?([Zz]|[+-]\d\d:\d\d)$/;

const count: Field = optional({
  expected: "a whole number from 0 to 4294967295",
  accepts: (value) => typeof value === "number" && value >>> 0 === value,
});
const date: Field = optional({
  expected: "an RFC 3339 date and time, or null",
  accepts: (value) =>
    value === null ||
    (typeof value === "string" &&
      RFC_3339.test(value) &&
      !Number.isNaN(Date.parse(value.replace(/:60/, ":59")))),
});

const COMMON: Fields = {
  id: text,
  name: optional(text),
  description: optional({
    expected: "a string or null",
    accepts: (value) => value === null || text.accepts(value),
  }),
  condition: optional(anything),
  continue_on_error: optional(flag),
};

export const WORKFLOW_FIELDS: Fields = {
  ...COMMON,
  priority: count,
  version: count,
  channel: optional(text),
  status: optional(oneOf("active", "paused", "archived")),
  tags: optional({
    expected: "an array of strings",
    accepts: (value) => Array.isArray(value) && value.every(text.accepts),
  }),
  created_at: date,
  updated_at: date,
  tasks: listOf({ ...COMMON, function: objectOf({ name: text, input: anything }) }),
};

/** Why a well-formed workflow is left out, if it is. */
export function reasonToDrop({ id, name, tasks }: Workflow): string | undefined {
  if (id === "") return "its id is empty";
  if (name === "") return "its name is empty";
  if (tasks.length === 0) return "it has no tasks";
  const ids = new Set<string>();
  const repeated = tasks.find((task) => ids.size === ids.add(task.id).size);
  return repeated && `two of its tasks have the duplicate id ${JSON.stringify(repeated.id)}`;
}

export function withDefaults(workflow: Workflow): Workflow {
  const { priority = 0, version = 1, channel = "default", status = "active", tags = [] } = workflow;
  const { condition = true, continue_on_error = false } = workflow;
  return { ...workflow, priority, version, channel, status, tags, condition, continue_on_error };
}
