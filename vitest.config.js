import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/** These watch the module's memory or change what a process shares. The other files take turns in one process. */
const ALONE = [
  "test/limits/**/*.test.js",
  "test/core/typed/{memory,reading-in-place}.test.js",
  "test/dialects/{definitions,faults}.test.js",
  "test/documents/long-documents.test.js",
  "test/fuzz/edges.test.js",
  "test/json-logic-js/api.test.js",
];

/** These import the playground's TypeScript, which takes Vite. */
const WITH_VITE = ["test/playground/**/*.test.js", "test/workflow/playground.test.js"];

// Node reads these certificates at each of the hundreds of starts, and no test speaks TLS.
const common = { testTimeout: 60_000, env: { NODE_EXTRA_CA_CERTS: "" } };
// The built package must run as Node loads it, not as Vite would rewrite it.
const native = { ...common, experimental: { viteModuleRunner: false, nodeLoader: false } };
const throughVite = { ...common, server: { deps: { external: [/\/dist\//] } } };

export default defineConfig({
  test: {
    // Vitest would leave one core idle, which is half of a small machine.
    maxWorkers: availableParallelism(),
    projects: [
      { test: { ...native, name: "alone", include: ALONE } },
      { test: { ...throughVite, name: "playground", include: WITH_VITE } },
      {
        test: {
          ...native,
          name: "together",
          include: ["test/**/*.test.js"],
          exclude: ["test/runtimes/**", "test/peers/**", ...ALONE, ...WITH_VITE],
          isolate: false,
        },
      },
    ],
  },
});
