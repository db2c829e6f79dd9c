import { checkAgreement } from "./agreement.js";
import { mean } from "./statistics.js";
import { timeSideBySide } from "./timing.js";

/** A row per workload: its mean input size, and nanoseconds per call for us and for each peer. */
export async function measureSection(section) {
  const rows = [];
  for (const workload of section.workloads) rows.push(await measureWorkload(section, workload));
  return rows;
}

async function measureWorkload(section, workload) {
  const inputs = section.createInputs(workload);
  const rivals = [section.ours, ...section.peers].map((rival) => ({
    name: rival.name,
    call: rival.prepare(workload),
  }));
  const checked = inputs.slice(0, section.checkedCount);
  await checkAgreement(`${section.name}/${workload.name}`, rivals, checked, section.resultValue);
  const calls = rivals.map(({ call }) => call);
  const [ourNs, ...peerNs] = await timeSideBySide(calls, inputs, section.isAsync);
  return { name: workload.name, inputBytes: mean(inputs.map(section.inputBytes ?? byteSize)), ourNs, peerNs };
}

function byteSize(input) {
  if (input instanceof Uint8Array) return input.length;
  return new TextEncoder().encode(typeof input === "string" ? input : JSON.stringify(input)).length;
}
