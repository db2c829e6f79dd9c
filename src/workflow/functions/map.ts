import { type Json, type Logic, LogicError } from "wasmlogic";
import { copyOf, isObject, setOwn } from "../../common/objects.js";
import { anything, listOf, text } from "../fields.js";
import { readPath, segmentsOf, sourceSegmentsOf, writePath } from "../paths.js";
import type { Change, Context } from "../types.js";
import { type BuiltIn, Status } from "./built-in.js";

const ROOTS = ["data", "metadata", "temp_data"];

/** Returns a function that writes a value to the path, and is false if the write was refused. */
function writerOf(path: string): (context: Context, value: Json, changes: Change[] | undefined) => boolean {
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
    changes?.push({ path, old_value: before, new_value: copyOf(value) });
    return true;
  };
}

export const map: BuiltIn<{ mappings: { path: string; logic: Logic }[] }> = {
  fields: { mappings: listOf({ path: text, logic: anything }) },
  load(input, loader) {
    const mappings = input.mappings.map(({ path, logic }, i) => ({
      expression: loader.expression(logic, ["mappings", i, "logic"]),
      write: writerOf(path),
    }));
    return ({ context }, { changes, mappingContexts }) => {
      let status: number = Status.Done;
      for (const { expression, write } of mappings) {
        mappingContexts?.push(copyOf(context));
        const value = expression.evaluate(context);
        if (value === null) continue;
        if (value instanceof LogicError || !write(context, value, changes)) status = Status.Failed;
      }
      return status;
    };
  },
};
