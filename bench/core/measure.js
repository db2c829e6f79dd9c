import { checkAgreement } from "./agreement.js";
import { mean } from "./statistics.js";
import { timeSideBySide } from "./timing.js";

/** A row per workload: its mean input size, and nanoseconds per call for us and for each peer. */
export function measureSection(section) {
  return section.workloads.map((workload) => measureWorkload(section, workload));
}

function measureWorkload(section, workload) {
  const inputs = section.createInputs(workload);
  const rivals = [section.ours, ...section.peers].map((rival) => ({
    name: rival.name,
    call: rival.prepare(workload),
  }));
  const checked = inputs.slice(0, section.checkedCount);
  checkAgreement(`${section.name}/${workload.name}`, rivals, checked, section.resultValue);
  const calls = rivals.map(({ call }) => call);
  const [ourNs, ...peerNs] = timeSideBySide(calls, inputs);
  return { name: workload.name, inputBytes: mean(inputs.map(section.inputBytes ?? byteSize)), ourNs, peerNs };
}

function byteSize(input) {
  if (input instanceof Uint8Array) return input.length;
  return new TextEncoder().encode(typeof input === "string" ? input : JSON.stringify(input)).length;
}
