// A Redis server and workers on this machine, for the demonstration.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { fileURLToPath } from "node:url";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** A server on loopback that saves nothing. */
export async function startRedis() {
  const port = await freePort();
  const settings = ["--bind", "127.0.0.1", "--port", `${port}`, "--save", "", "--dir", tmpdir()];
  const server = spawn("redis-server", settings, { stdio: ["ignore", "pipe", "inherit"] });
  let output = "";
  await new Promise((resolve, reject) => {
    server.stdout.on("data", (chunk) => /ready to accept/i.test((output += chunk)) && resolve());
    server.on("error", (cause) => reject(new Error("Install redis-server, or set REDIS_URL.", { cause })));
    server.on("exit", () => reject(new Error(`redis-server ended:\n${output}`)));
  });
  return { server, url: `redis://127.0.0.1:${port}` };
}

export function startWorker(url, env = {}) {
  const script = fileURLToPath(new URL("worker.js", import.meta.url));
  return spawn(process.execPath, [script], {
    stdio: "inherit",
    env: { ...process.env, ...env, REDIS_URL: url },
  });
}

export async function stop(child) {
  if (child.kill()) await once(child, "exit");
}
