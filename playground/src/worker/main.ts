import { init } from "wasmlogic";
import type { Translation } from "../notation.js";
import { type Report, reportOf } from "../report.js";
import type { State } from "../state.js";
import { reportOnRule } from "./rule.js";
import { InputError, shortened } from "./text.js";
import { translate } from "./translation.js";
import { reportOnWorkflows } from "./workflow.js";

async function reportOn(state: State): Promise<Report> {
  try {
    await init();
    return state.view === "rule" ? reportOnRule(state) : await reportOnWorkflows(state);
  } catch (error) {
    const marks = error instanceof InputError ? [error.mark] : [];
    return reportOf(shortened((error as Error).message), "error", { marks });
  }
}

async function translationOf(state: State): Promise<Translation> {
  try {
    await init();
    return { rule: translate(state) };
  } catch (error) {
    return { refusal: shortened((error as Error).message) };
  }
}

onmessage = async ({ data }: MessageEvent<{ run: State } | { translate: State }>) =>
  postMessage(await ("run" in data ? reportOn(data.run) : translationOf(data.translate)));
