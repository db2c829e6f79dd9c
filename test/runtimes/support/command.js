// Runs a program as a user would from a shell.

import { spawnSync } from "node:child_process";

// npm and node:test each leave settings in the environment that would change how a child behaves.
const isRunnerSetting = (name) => /^(npm_config_local_prefix|INIT_CWD|NODE_TEST_CONTEXT)$/.test(name);
const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isRunnerSetting(name)));

/** Returns the trimmed standard output, or throws with all the output if the program fails. */
export function outputOf(program, args, cwd, env = {}) {
  const { status, error, stdout, stderr } = spawnSync(program, args, {
    cwd,
    encoding: "utf8",
    env: { ...inherited, NO_COLOR: "1", ...env },
    timeout: 600_000,
  });
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed\n${error ?? stdout + stderr}`);
  return stdout.trim();
}
