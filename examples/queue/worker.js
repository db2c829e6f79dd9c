// A worker: `REDIS_URL=redis://HOST:PORT node worker.js`. Start as many as you like, on any machines.

import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "bullmq";
import { WasmEngine } from "wasmlogic/workflow";
import { QUEUE } from "./queue.js";

const { REDIS_URL: url, LOCK_MS = "30000" } = process.env;
if (!url) throw new Error("Set REDIS_URL to the address of your Redis server.");

/** Stands in for a request to `input.path`. A job may run twice, so the request must be safe to repeat. */
async function http_call(message, { input }, logic, { signal }) {
  await sleep(50, undefined, { signal });
  message.context.data.booked = { path: input.path, worker: process.pid };
}

// Messages cross the queue as text, because BullMQ's own JSON would round a 64-bit id.
const workflows = readFileSync(new URL("workflows.json", import.meta.url), "utf8");
const engine = new WasmEngine(workflows, { functions: { http_call }, strict: true });

async function processJob(job) {
  try {
    return await engine.process(job.data.payload, { signal: AbortSignal.timeout(60_000) });
  } catch (reason) {
    // WasmEngine rejects with a string, and BullMQ wants an Error.
    throw reason instanceof Error ? reason : new Error(reason);
  }
}

// A worker renews its lock on a job while it lives. Once a lock lapses, another worker takes the job.
const worker = new Worker(QUEUE, processJob, {
  connection: { url },
  concurrency: 4,
  lockDuration: Number(LOCK_MS),
  stalledInterval: Number(LOCK_MS),
  maxStalledCount: 3,
});
worker.on("error", (error) => console.error(error.message));
process.once("SIGTERM", () => worker.close());
