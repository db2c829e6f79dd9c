import { type Json, type Logic, LogicError } from "wasmlogic";
import { copyOf, isObject, setOwn } from "../../common/objects.js";
import type { ChangeLog } from "../audit.js";
import type { Expression } from "../expression.js";
import { anything, listOf, text } from "../fields.js";
import { readPath, type Segment, segmentsOf, sourceSegmentsOf, writePath } from "../paths.js";
import type { Context } from "../types.js";
import { type BuiltIn, Status } from "./built-in.js";

const ROOTS = ["data", "metadata", "temp_data"];

/** Returns a function that writes a value to the path, and is false if the write was refused. */
function writerOf(path: string): (context: Context, value: Json, changes: ChangeLog | undefined) => boolean {
  const source = sourceSegmentsOf(path);
  const target = segmentsOf(path);
  const isRoot = ROOTS.includes(path);
  return (context, value, changes) => {
    const old = (changes || isRoot ? readPath(context, source) : null) ?? null;
    const merges = isRoot && isObject(old) && isObject(value);
    // A value that is replaced leaves the message, so only one that stays there needs a copy.
    const before = changes && (merges || path === "") ? copyOf(old) : old;
    if (merges) for (const key of Object.keys(value)) setOwn(old, key, value[key]);
    else if (writePath(context, target, value) === "refused") return false;
    changes?.add(path, before, value);
    return true;
  };
}

interface Mapping {
  readonly path: string;
  readonly expression: Expression;
  readonly target: readonly Segment[];
  readonly write: ReturnType<typeof writerOf>;
}

/** All of a group's results are held at once, so this bounds their memory too. */
const LARGEST_GROUP = 8;

/** Whether writing to the target can change what is read. Writing to an index may pad all that is beside it. */
function affects(target: readonly Segment[], variable: string): boolean {
  const keys = variable === "" ? [] : variable.split(".");
  for (let i = 0; i < keys.length && i < target.length && target[i].index < 0 && keys[i] !== "*"; i++) {
    if (keys[i] !== target[i].key) return false;
  }
  return true;
}

/** Cuts the mappings into groups in which none reads what an earlier one writes. */
function independentGroups(mappings: readonly Mapping[]): Mapping[][] {
  const groups: Mapping[][] = [];
  for (const mapping of mappings) {
    const group = groups.at(-1);
    const reads = ({ target }: Mapping): boolean =>
      mapping.expression.variables.some((path) => affects(target, path));
    if (group && group.length < LARGEST_GROUP && !group.some(reads)) group.push(mapping);
    else groups.push([mapping]);
  }
  return groups;
}

export const map: BuiltIn<{ mappings: { path: string; logic: Logic }[] }> = {
  fields: { mappings: listOf({ path: text, logic: anything }) },
  load(input, loader) {
    const all = input.mappings.map(({ path, logic }, i) => ({
      path,
      expression: loader.expression(logic, ["mappings", i, "logic"]),
      target: segmentsOf(path),
      write: writerOf(path),
    }));
    const groups = independentGroups(all).map((mappings) => ({
      mappings,
      batch: loader.batch(mappings.map(({ expression }) => expression)),
    }));
    return ({ context }, { changes, mappingContexts }) => {
      let status: number = Status.Done;
      for (const { mappings, batch } of groups) {
        batch.evaluate(context).forEach((value, i) => {
          mappingContexts?.push(copyOf(context));
          if (value === null) return;
          const { path, write } = mappings[i];
          if (!(value instanceof LogicError) && write(context, value, changes)) return;
          status = Status.Failed;
          // The message has only the status, as in dataflow-rs.
          const cause = value instanceof LogicError ? value.message : "the path cannot be written";
          loader.options.log?.({
            level: "error",
            message: `The mapping to ${path} failed: ${cause}`,
            workflow_id: loader.workflowId,
            task_id: loader.taskId,
          });
        });
      }
      return status;
    };
  },
};
