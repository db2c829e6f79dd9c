// `npm start`: sends orders through two workers, and counts what became of them.

import { startRedis, startWorker, stop } from "./processes.js";
import { processAll } from "./queue.js";

const order = (i) => `{"id":${653247040368672768n + BigInt(i)},"cents":${(i % 10) * 10_000}}`;
const payloads = Array.from({ length: 100 }, (_, i) => order(i));

function fateOf({ value, reason }) {
  if (reason) return `failed: ${reason.message}`;
  const { context, errors } = JSON.parse(value);
  return errors.length > 0 ? `refused: ${errors[0].message}` : context.data.route;
}

const { server, url } = process.env.REDIS_URL ? { url: process.env.REDIS_URL } : await startRedis();
const workers = [startWorker(url), startWorker(url)];
try {
  const counts = new Map();
  for (const fate of (await processAll(payloads, url)).map(fateOf))
    counts.set(fate, (counts.get(fate) ?? 0) + 1);
  for (const [fate, count] of counts) console.log(`${count} ${fate}`);
} finally {
  await Promise.all(workers.map(stop));
  if (server) await stop(server);
}
