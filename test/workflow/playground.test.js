import { expect, test } from "vitest";
import { reportOnWorkflows } from "../../playground/src/worker/workflow.ts";
import { mapping, task } from "./support.js";

const reportOn = (workflows, payload = "") =>
  reportOnWorkflows({ workflows: JSON.stringify(workflows), payload });
const rowsOf = ({ tasks }) =>
  tasks.map(({ id, status, within, changes, messages }) =>
    [...within.map(({ title }) => title), id, status, ...changes.map(({ after }) => after), ...messages].join(
      " / ",
    ),
  );

test("each sweep has its own rows, with groups, failures and what was logged", async () => {
  const i = { var: "temp_data.i" };
  const tasks = [
    mapping("first", { "data.i": i, "data.x": { if: [{ "==": [i, 1] }, { throw: "no" }] } }),
    { id: "g", condition: { "==": [i, 2] }, tasks: [task("say", "log", { message: i })] },
  ];
  const loop = { counter: "i", max: 3, setup: [mapping("s", { data: { a: 1, b: 2 } })] };
  const { flows } = await reportOn([
    { id: "w", continue_on_error: true, loop, tasks },
    { id: "never", condition: false, loop: { max: 1 }, tasks: [mapping("m", {})] },
  ]);
  expect(flows.map(rowsOf)).toEqual([
    [
      "setup / s / ran / 1 / 2",
      "sweep 0 / first / ran / 0",
      "sweep 0 / g / say / skipped",
      expect.stringMatching(/^sweep 1 \/ first \/ failed \/ 1 \/ The mapping to data.x failed/),
      "sweep 1 / g / say / not reached",
      "sweep 2 / first / ran / 2",
      "sweep 2 / g / say / ran / 2",
    ],
    ["no sweep / m / skipped"],
  ]);
});

test("each element of a for_each has a row, and a long loop is cut short", async () => {
  const each = task("t", "f", {}, { continue_on_error: true, for_each: { over: [1, 2], as: "x" } });
  const { flows, omissions } = await reportOn([
    { id: "a", tasks: [each] },
    { id: "b", loop: { max: 1200 }, tasks: [mapping("m", {}, { condition: false })] },
  ]);
  expect(rowsOf(flows[0])).toEqual(
    [0, 1].map((i) => `t[${i}] / failed / Task t error: Function not found: f`),
  );
  expect([flows[1].tasks.length, omissions]).toEqual([998, ["Only the first 1000 tasks are drawn."]]);
});
