// `npm run bench:scaling`: the CPU time of each case at one size, and at ten times that.

import { DataLogic } from "wasmlogic";
import { scalingCases } from "../../test/support/scaling.js";
import { describeMachine } from "../node/environment.js";
import { cpuSecondsOf } from "./cpu-time.js";

function millisecondsAt(size) {
  const { data, cases } = scalingCases(size);
  const engine = new DataLogic();
  const kept = engine.parseData(JSON.stringify(data));
  return Object.entries(cases).map(([name, [logic]]) => {
    const rule = engine.compile(logic);
    return [name, 1000 * Math.min(...[1, 2, 3].map(() => cpuSecondsOf(() => rule.evaluate(kept))))];
  });
}

const [small, large] = [20_000, 200_000].map(millisecondsAt);
small.forEach(([name, time], i) => {
  const times = [time, large[i][1]].map((each) => `${each.toFixed(1).padStart(7)} ms`).join("");
  console.log(`${name.padEnd(40)}${times}  ${(large[i][1] / time).toFixed(1)}×`);
});
console.log(describeMachine());
