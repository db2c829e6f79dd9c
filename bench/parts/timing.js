import { median } from "../core/statistics.js";

/** The median milliseconds of five runs, after one to warm up. */
export async function millisecondsOf(run) {
  const times = [];
  while (times.length < 6) {
    const start = performance.now();
    await run();
    times.push(performance.now() - start);
  }
  return median(times.slice(1));
}
