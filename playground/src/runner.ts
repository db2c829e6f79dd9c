// Evaluation runs in a worker. One that is still busy when the input changes is replaced, not waited for.

import { type Report, reportOf } from "./report.js";
import type { State } from "./state.js";

export function startWorker(): Worker {
  return new Worker(new URL("./worker/main.ts", import.meta.url), { type: "module" });
}

export class Runner {
  #worker: Worker | undefined;
  #isBusy = false;

  constructor(private readonly onReport: (report: Report) => void) {}

  run(state: State): void {
    if (this.#isBusy) this.#stop();
    this.#isBusy = true;
    (this.#worker ??= this.#start()).postMessage({ run: state });
  }

  #stop(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }

  #start(): Worker {
    const worker = startWorker();
    const finish = (report: Report): void => {
      if (worker !== this.#worker) return;
      this.#isBusy = false;
      this.onReport(report);
    };
    worker.onmessage = ({ data }: MessageEvent<Report>) => finish(data);
    worker.onerror = ({ message }) => {
      finish(reportOf(`The engine stopped: ${message ?? "its script did not load"}`, "error"));
      this.#stop();
    };
    return worker;
  }
}
