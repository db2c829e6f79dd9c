// Runs a program as a user would from a shell.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";

// npm and node:test each leave settings in the environment that would change how a child behaves.
const isRunnerSetting = (name) => /^(npm_config_local_prefix|INIT_CWD|NODE_TEST_CONTEXT)$/.test(name);
const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isRunnerSetting(name)));
const settings = (cwd, env) => ({ cwd, env: { ...inherited, NO_COLOR: "1", ...env } });

/** Returns `{ stdout, stderr }`, or throws with both if the program fails. */
export function run(program, args, cwd, env) {
  const options = { ...settings(cwd, env), encoding: "utf8", timeout: 600_000 };
  const { status, error, stdout, stderr } = spawnSync(program, args, options);
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed\n${error ?? stdout + stderr}`);
  return { stdout, stderr };
}

/** Returns the trimmed standard output. */
export const outputOf = (program, args, cwd, env) => run(program, args, cwd, env).stdout.trim();

/** Starts a server, and waits for it to print what `portPattern` matches. The caller must call `stop`. */
export async function startServer(program, args, cwd, env, portPattern) {
  const server = spawn(program, args, { ...settings(cwd, env), stdio: ["ignore", "pipe", "inherit"] });
  const ended = once(server, "exit");
  let printed = "";
  const port = await new Promise((listening, failed) => {
    server.stdout.on("data", (chunk) => {
      const found = portPattern.exec((printed += chunk));
      if (found) listening(found[1]);
    });
    ended.then(() => failed(new Error(`${program} ended before it listened\n${printed}`)), failed);
  });
  return {
    fetch: (path, options) => fetch(`http://127.0.0.1:${port}${path}`, options),
    async stop() {
      // On SIGTERM, a server would wait for idle connections to close.
      server.kill("SIGKILL");
      await ended;
    },
  };
}
