// What a workflow's task costs in a small message and in a large one, of which it touches the same.

import { createMessage, Engine } from "wasmlogic/workflow";
import { millisecondsOf } from "./timing.js";

const TASKS = 2000;
const [FEW, MANY] = [20, 20_000];

const rows = (count) => Array.from({ length: count }, (_, id) => ({ id, name: `row ${id}`, tags: ["a"] }));
const listed = (count) => ({ at: 3, rows: rows(count) });
const keyed = (count) => Object.fromEntries(rows(count).map((row) => [row.name, row]));
const merge = { path: "data", logic: { seen: true, at: 3 } };

const CASES = {
  "a path": [listed, { path: "data.id", logic: { var: "data.rows.3.id" } }],
  "a computed index": [
    listed,
    { path: "data.id", logic: { val: ["data", "rows", { var: "data.at" }, "id"] } },
  ],
  "an append": [listed, { path: "data.rows", logic: 1, mode: "append" }],
  "a merge into a root": [listed, merge],
  "a merge into a root with a key for each row": [keyed, merge],
};

function millisecondsFor(tasks, mapping, data) {
  const task = { id: "t", function: { name: "map", input: { mappings: [mapping] } } };
  const engine = new Engine([{ id: "w", loop: { max: tasks }, tasks: [task] }]);
  const message = createMessage(null, { data });
  return millisecondsOf(() => engine.processMessage({ ...message, audit_trail: [] }));
}

export async function messages() {
  const lines = [`## A workflow of one mapping, repeated, on messages of ${FEW} and ${MANY} rows\n`];
  for (const [name, [dataOf, mapping]] of Object.entries(CASES)) {
    const few = await millisecondsFor(TASKS, mapping, dataOf(FEW));
    const many = await millisecondsFor(TASKS, mapping, dataOf(MANY));
    const longer = await millisecondsFor(TASKS * 10, mapping, dataOf(MANY));
    const [a, b, c] = [few, many, longer].map((time) => `${time.toFixed(1)} ms`);
    lines.push(`- ${name}: ${TASKS} tasks take ${a} and ${b}, and ${TASKS * 10} on the large one ${c}`);
  }
  return lines.join("\n");
}
