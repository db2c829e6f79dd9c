import { createMessage, Engine } from "wasmlogic/workflow";

export const task = (id, name, input, more) => ({ id, function: { name, input }, ...more });
export const mapping = (id, pairs, more) =>
  task(id, "map", { mappings: Object.entries(pairs).map(([path, logic]) => ({ path, logic })) }, more);

/** Runs one workflow of these tasks. `workflow` has its other fields. */
export function run(tasks, { payload = null, context, workflow, signal, ...options } = {}) {
  const engine = new Engine([{ id: "w", tasks, ...workflow }], options);
  return engine.processMessage(createMessage(payload, context), { signal });
}

export const dataAfter = async (tasks, options) => (await run(tasks, options)).context.data;
export const failureOf = (running) => running.then(Promise.reject.bind(Promise), (error) => error);
