// What the producer and the workers agree on.

import { Queue, QueueEvents } from "bullmq";

export const QUEUE = "orders";

/** Puts payloads on the queue, and waits for each one's message as JSON text, or for why it failed. */
export async function processAll(payloads, url) {
  const options = { connection: { url } };
  const [queue, events] = [new Queue(QUEUE, options), new QueueEvents(QUEUE, options)];
  try {
    await events.waitUntilReady();
    const opts = {
      attempts: 3,
      backoff: { type: "exponential", delay: 200 },
      removeOnComplete: { age: 3600 },
    };
    const jobs = await queue.addBulk(payloads.map((payload) => ({ name: "order", data: { payload }, opts })));
    // Each job that is awaited listens to both.
    for (const emitter of [queue, events]) emitter.setMaxListeners(0);
    return await Promise.allSettled(jobs.map((job) => job.waitUntilFinished(events)));
  } finally {
    await Promise.all([queue.close(), events.close()]);
  }
}
