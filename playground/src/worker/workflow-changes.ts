// The changes of an audit entry, member by member.

import type { Json } from "wasmlogic";
import type { Change } from "wasmlogic/workflow";
import type { TaskReport } from "../workflow-report.js";
import { brief, MOST_LISTED, shortened } from "./text.js";

type Changes = TaskReport["changes"];

const ROOTS = ["data", "metadata", "temp_data"];

function membersOf(value: Json | undefined): Map<string, Json> | undefined {
  if (value === undefined) return new Map();
  return typeof value === "object" && value !== null && !Array.isArray(value)
    ? new Map(Object.entries(value))
    : undefined;
}

function between(before: Json | undefined, after: Json | undefined, path: string): Changes {
  const [old, current] = [membersOf(before), membersOf(after)];
  // A merge into a root lists only the keys that it sets.
  const oldKeys = ROOTS.includes(path) ? [] : (old?.keys() ?? []);
  const keys = old && current ? [...new Set([...oldKeys, ...current.keys()])] : [];
  if (keys.length > 0)
    return keys.flatMap((key) => between(old?.get(key), current?.get(key), `${path}.${key}`));
  const [was, is] = [before, after].map((value) => (value === undefined ? undefined : brief(value)));
  return was === is && !is?.endsWith("…") ? [] : [{ path: shortened(path), before: was, after: is }];
}

export function reportOnChanges(listed: readonly Change[]): Changes {
  const changes = listed.flatMap(({ path, old_value, new_value, removed }) =>
    removed ? between(old_value, undefined, path) : between(old_value ?? undefined, new_value, path),
  );
  const more = changes.splice(MOST_LISTED).length;
  if (more > 0) changes.push({ path: `and ${more} more changes` });
  return changes;
}
