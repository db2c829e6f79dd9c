// Each folder of frameworks/ is a lock file. It is installed in the user's project when a test needs it.

import { cpSync, rmSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { run, startServer } from "./command.js";
import { folder, inRepository } from "./project.js";
import { installTools } from "./tools.js";

const OFFLINE = {
  CI: "true",
  CLOUDFLARE_CF_FETCH_ENABLED: "false",
  DO_NOT_TRACK: "1",
  NEXT_IGNORE_INCORRECT_LOCKFILE: "1",
  NEXT_TELEMETRY_DISABLED: "1",
  NODE_OPTIONS: `--require ${JSON.stringify(inRepository("test/runtimes/support/loopback-only.cjs"))}`,
  NO_UPDATE_NOTIFIER: "1",
  NUXT_IGNORE_UPDATE_CHECK: "1",
  NUXT_TELEMETRY_DISABLED: "1",
  // The banner is what looks for a newer version.
  WRANGLER_HIDE_BANNER: "true",
  WRANGLER_NO_SKILLS_UPDATE_PROMPTS: "true",
  WRANGLER_SEND_ERROR_REPORTS: "false",
  WRANGLER_SEND_METRICS: "false",
};

/**
 * Installs a framework, whose tools will run on the `node` in `nodeFolder`. Returns a function that makes an app
 * from files, as `folder` takes them.
 */
export function installFramework(framework, nodeFolder = dirname(process.execPath)) {
  const home = folder(framework);
  const lock = inRepository(`test/runtimes/frameworks/${framework}`);
  cpSync(lock, home, { recursive: true, preserveTimestamps: true });
  installTools(home);
  // Next.js takes the folder of a lock file for the workspace, and the package is a folder above.
  rmSync(join(home, "package-lock.json"));
  const PATH = [join(home, "node_modules/.bin"), nodeFolder, process.env.PATH].join(delimiter);
  const env = { ...OFFLINE, PATH, XDG_CONFIG_HOME: home };

  return (name, files) => {
    const root = folder(`${framework}/${name}`, { "package.json": '{ "type": "module" }', ...files });
    return {
      root,
      run: (command, ...args) => run(command, args, root, env),
      serve: (portPattern, command, ...args) => startServer(command, args, root, env, portPattern),
    };
  };
}
