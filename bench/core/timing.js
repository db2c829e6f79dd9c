import { median } from "./statistics.js";

const WARM_UP_MS = 500;
const ROUNDS = 15;
// Long enough for a browser's coarse clock, and to include a rival's own garbage collection.
const BATCH_MS = 30;

/** Every output is stored here, where it escapes, so the optimiser cannot drop the work behind it. */
export const sink = { output: undefined };

/** The median nanoseconds per call of each rival. A rival here takes a count of calls, and gives their milliseconds. */
export async function timeSideBySide(batchTimers) {
  const rivals = [];
  for (const timeBatch of batchTimers)
    rivals.push({ timeBatch, batchSize: await warmUp(timeBatch), samples: [] });
  // Taking turns spreads the machine's noise over all rivals. The first to go changes each round.
  for (let round = 0; round < ROUNDS; round++) {
    for (let turn = 0; turn < rivals.length; turn++) {
      const { timeBatch, batchSize, samples } = rivals[(round + turn) % rivals.length];
      samples.push(((await timeBatch(batchSize)) * 1e6) / batchSize);
    }
  }
  return rivals.map(({ samples }) => median(samples));
}

// A batch starts where the last one stopped, so even a slow rival gets round to every input.
export function createBatchTimer(call, inputs) {
  let next = 0;
  return (batchSize) => {
    const start = performance.now();
    for (let done = 0; done < batchSize; done++) {
      sink.output = call(inputs[next]);
      if (++next === inputs.length) next = 0;
    }
    return performance.now() - start;
  };
}

export function createAsyncBatchTimer(call, inputs) {
  let next = 0;
  return async (batchSize) => {
    const start = performance.now();
    for (let done = 0; done < batchSize; done++) sink.output = await call(inputs[next++ % inputs.length]);
    return performance.now() - start;
  };
}

/** Gives the JIT its time, and returns how many calls then fill a batch. */
async function warmUp(timeBatch) {
  let batchSize = 1;
  for (let spentMs = 0; spentMs < WARM_UP_MS;) {
    const elapsedMs = await timeBatch(batchSize);
    spentMs += elapsedMs;
    // Growth is capped because a short batch can read as no time at all.
    batchSize = Math.ceil(batchSize * Math.min(BATCH_MS / elapsedMs, 10));
  }
  return batchSize;
}
