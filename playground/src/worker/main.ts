import { init } from "wasmlogic";
import { reportOf } from "../report.js";
import type { State } from "../state.js";
import { reportOnRule } from "./rule.js";
import { InputError, shortened } from "./text.js";
import { reportOnWorkflows } from "./workflow.js";

onmessage = async ({ data: state }: MessageEvent<State>) => {
  try {
    await init();
    postMessage(state.view === "rule" ? reportOnRule(state) : await reportOnWorkflows(state));
  } catch (error) {
    const marks = error instanceof InputError ? [error.mark] : [];
    postMessage(reportOf(shortened((error as Error).message), "error", { marks }));
  }
};
