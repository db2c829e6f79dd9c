// examples/queue, on the installed package and a real Redis server.

import assert from "node:assert/strict";
import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { Queue } from "bullmq";
import { outputOf } from "./support/command.js";
import { folder, inRepository } from "./support/project.js";

const root = folder("queue");
cpSync(inRepository("examples/queue"), root, {
  recursive: true,
  filter: (path) => !path.endsWith("node_modules"),
});
mkdirSync(join(root, "node_modules"));
symlinkSync(inRepository("test/runtimes/node_modules/bullmq"), join(root, "node_modules/bullmq"));

const fromExample = (file) => import(pathToFileURL(join(root, file)));
const { startRedis, startWorker, stop } = await fromExample("processes.js");
const { processAll, QUEUE } = await fromExample("queue.js");

test("the demonstration prints what its README shows", () => {
  const [, shown] = /```text\n(.*?)\n```/s.exec(readFileSync(join(root, "README.md"), "utf8"));
  assert.equal(outputOf("npm", ["start", "--silent", "--ignore-scripts"], root, { REDIS_URL: "" }), shown);
});

test(
  "every message has its result though a worker is killed midway",
  { timeout: 120_000 },
  async (context) => {
    const { server, url } = await startRedis();
    const [victim, survivor] = [1, 2].map(() => startWorker(url, { LOCK_MS: "1000" }));
    const queue = new Queue(QUEUE, { connection: { url } });
    context.after(async () => {
      await Promise.all([queue.close(), stop(victim), stop(survivor)]);
      await stop(server);
    });
    while ((await queue.getWorkersCount()) < 2) await sleep(20);

    const ids = Array.from({ length: 200 }, (_, i) => 2n ** 63n + BigInt(i));
    const processing = processAll(
      ids.map((id) => `{"id":${id},"cents":1}`),
      url,
    );
    while ((await queue.getCompletedCount()) < 50 || (await queue.getActiveCount()) < 8) await sleep(5);
    victim.kill("SIGKILL");

    const booked = (await processing).map(({ value, reason }) => {
      assert.ifError(reason);
      return JSON.parse(value).context.data.booked;
    });
    assert.deepEqual(
      booked.map(({ path }) => path),
      ids.map((id) => `/orders/${id}`),
    );
    assert.deepEqual(new Set(booked.map(({ worker }) => worker)), new Set([victim.pid, survivor.pid]));
    const takenOver = (await queue.getCompleted()).filter(({ stalledCounter }) => stalledCounter > 0);
    assert.ok(takenOver.length > 0, "the killed worker held no job");
  },
);
