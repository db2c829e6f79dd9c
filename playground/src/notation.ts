// Rewrites the rule when the user switches between text and JSON.

import { startWorker } from "./runner.js";
import type { State } from "./state.js";

export type Translation = { rule: string } | { refusal: string };

/** The last switch, so that switching back gives the rule as it was typed, with its comments and line breaks. */
let last: { from: State; rule: string } | undefined;

function askWorker(state: State): Promise<Translation> {
  const worker = startWorker();
  return new Promise<Translation>((resolve) => {
    worker.onmessage = ({ data }: MessageEvent<Translation>) => resolve(data);
    worker.onerror = () => resolve({ refusal: "The engine did not start" });
    worker.postMessage({ translate: state });
  }).finally(() => worker.terminate());
}

/** The state's rule in the other notation. */
export async function translated(state: State): Promise<Translation> {
  const isWayBack = last?.rule === state.rule && last.from.notation !== state.notation;
  const translation = last && isWayBack ? { rule: last.from.rule } : await askWorker(state);
  if ("rule" in translation) last = { from: state, rule: translation.rule };
  return translation;
}
