import { type Logic, LogicError } from "wasmlogic";
import { WHY_NOT_WRITTEN } from "../context/writer.js";
import { anything, computedText, flag, listOf, oneOf, optional } from "../fields.js";
import { type BuiltIn, computed, type Loader, Status, type Work } from "./built-in.js";
import { append, extend, set, targetOf, unset, WHOLE_ROOT } from "./edits.js";

const MODES = { set, append, extend };

interface Mapping {
  path: Logic;
  logic?: Logic;
  unset?: boolean;
  on_null?: "skip" | "unset";
  mode?: keyof typeof MODES;
}

const MAPPING_FIELDS = {
  path: computedText,
  logic: optional(anything),
  unset: optional(flag),
  on_null: optional(oneOf("skip", "unset")),
  mode: optional(oneOf(...Object.keys(MODES))),
};

const removes = (mapping: Mapping): boolean => mapping.unset === true || mapping.on_null === "unset";

function conflictIn(mapping: Mapping): string | undefined {
  const { path, logic, on_null, mode } = mapping;
  if ((logic !== undefined) === (mapping.unset === true)) return 'it needs either `logic` or `"unset": true`';
  if (logic === undefined && (on_null ?? mode)) return "`on_null` and `mode` need `logic`";
  const onlySets = !removes(mapping) && (mode ?? "set") === "set";
  return !onlySets && typeof path === "string" && targetOf(path).isRoot ? WHOLE_ROOT : undefined;
}

function failure(subject: string, reason: string | LogicError): Error {
  if (typeof reason === "string") return new Error(`${subject} failed: ${reason}`);
  return new Error(`${subject} failed: ${reason.message}`, { cause: reason });
}

/** The function makes the mapping, or returns why it could not. */
function loadMapping(mapping: Mapping, i: number, loader: Loader): (work: Work) => Error | undefined {
  const { path, logic = null, mode = "set" } = mapping;
  const expression = loader.compile(logic, ["mappings", i, "logic"], "kept");
  const targetIn = computed(path, ["mappings", i, "path"], loader, targetOf);
  const onNull = removes(mapping) ? unset : undefined;
  const onValue = MODES[mode];
  return (work) => {
    const { message } = work;
    const value = expression.evaluate(message.context);
    if (value instanceof LogicError)
      return failure(typeof path === "string" ? `The mapping to ${path}` : `Mapping ${i}`, value);
    const edit = value === null ? onNull : onValue;
    if (!edit) return undefined;
    const target = targetIn(message.context);
    if (target instanceof LogicError) return failure(`The path of mapping ${i}`, target);
    const reason = edit(work, target, loader.admit(value, target.path, message));
    if (reason !== undefined) return failure(`The mapping to ${target.path}`, reason);
    // dataflow-rs lists such a write as a change, and goes on.
    if (loader.options.log && edit === set && work.store.read(target.segments) === undefined)
      loader.log("warn", `The mapping to ${target.path} wrote nothing: ${WHY_NOT_WRITTEN.blocked}`);
    return undefined;
  };
}

export const map: BuiltIn<{ mappings: Mapping[] }> = {
  fields: { mappings: listOf(MAPPING_FIELDS, conflictIn) },
  load(input, loader) {
    const mappings = input.mappings.map((mapping, i) => loadMapping(mapping, i, loader));
    return (work) => {
      const errors: Error[] = [];
      for (const apply of mappings) {
        work.mappingContexts?.push(work.store.snapshot());
        const error = apply(work);
        if (!error) continue;
        errors.push(error);
        // The message has only the status, as in dataflow-rs.
        loader.log("error", error.message);
      }
      if (errors.length === 0) return Status.Done;
      const reasons = errors.map(({ message }) => message).join("\n");
      work.cause = errors.length === 1 ? errors[0] : new AggregateError(errors, reasons);
      return Status.Failed;
    };
  },
};
