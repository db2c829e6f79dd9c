import { checkAgreement } from "./agreement.js";
import { mean } from "./statistics.js";
import { createAsyncBatchTimer, createBatchTimer, timeSideBySide } from "./timing.js";

/**
 * A row per workload: its mean input size, and by name the nanoseconds per call of each rival and of the floor.
 * A runtime that cannot time itself brings its own `prepare`.
 */
export async function measureSection(section, prepare = prepareWorkload) {
  const rows = [];
  for (const workload of section.workloads) {
    const { inputBytes, timers } = await prepare(section, workload);
    const times = await timeSideBySide([...timers.values()]);
    const ns = new Map([...timers.keys()].map((name, i) => [name, times[i]]));
    rows.push({ name: workload.name, inputBytes, ns });
  }
  return rows;
}

/** Checks that the rivals agree, and gives a batch timer for each by name. */
export async function prepareWorkload(section, workload) {
  const inputs = section.createInputs(workload);
  const rivals = [section.ours, ...section.peers].flatMap((rival) =>
    preparedIfAllowed(rival, workload, inputs[0]),
  );
  const checked = inputs.slice(0, section.checkedCount);
  await checkAgreement(`${section.name}/${workload.name}`, rivals, checked, section.resultValue);
  if (section.floor) rivals.push({ name: section.floor.name, call: section.floor.prepare(workload) });
  const createTimer = section.isAsync ? createAsyncBatchTimer : createBatchTimer;
  return {
    inputBytes: mean(inputs.map(section.inputBytes ?? byteSize)),
    timers: new Map(rivals.map(({ name, call }) => [name, createTimer(call, inputs)])),
  };
}

/** A peer that needs `eval` is left out where the runtime bans it. */
function preparedIfAllowed(rival, workload, input) {
  try {
    const call = rival.prepare(workload);
    call(input);
    return [{ name: rival.name, call }];
  } catch (error) {
    if (error instanceof EvalError) return [];
    throw error;
  }
}

function byteSize(input) {
  if (input instanceof Uint8Array) return input.length;
  return new TextEncoder().encode(typeof input === "string" ? input : JSON.stringify(input)).length;
}
