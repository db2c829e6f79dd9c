import { createMessage, Engine } from "wasmlogic/workflow";

export const task = (id, name, input, more) => ({ id, function: { name, input }, ...more });
export const mapping = (id, pairs, more) =>
  task(id, "map", { mappings: Object.entries(pairs).map(([path, logic]) => ({ path, logic })) }, more);

/** Runs one workflow of these tasks. */
export function run(tasks, { payload = null, context, ...options } = {}) {
  return new Engine([{ id: "w", tasks }], options).processMessage(createMessage(payload, context));
}
