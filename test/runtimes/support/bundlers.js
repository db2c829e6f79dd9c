// Each bundler as a new user would set it up: nothing here mentions WebAssembly.
// Each takes a folder with main.js and index.html, and leaves the scripts in its out/.

import { join } from "node:path";
import { promisify } from "node:util";
import commonjs from "@rollup/plugin-commonjs";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import * as esbuild from "esbuild";
import { rollup } from "rollup";
import * as vite from "vite";
import webpack from "webpack";

export const BUNDLERS = {
  vite: {
    copiesAssets: true,
    bundle: (root) => vite.build({ root, logLevel: "error", build: { outDir: "out" } }),
  },
  webpack: {
    copiesAssets: true,
    async bundle(root, { mayWarn = false, isSmall = false } = {}) {
      const stats = await promisify(webpack)({
        mode: "production",
        context: root,
        entry: "./main.js",
        output: { path: join(root, "out") },
        // With the module inline, only a bundle of `evaluate` alone is under the size that webpack advises.
        performance: { hints: isSmall && "warning" },
      });
      if (stats.hasErrors() || (stats.hasWarnings() && !mayWarn))
        throw new Error(stats.toString("errors-warnings"));
    },
  },
  rollup: {
    copiesAssets: false,
    async bundle(root) {
      const build = await rollup({
        input: join(root, "main.js"),
        plugins: [nodeResolve({ browser: true }), commonjs()],
      });
      await build.write({ dir: join(root, "out") });
      await build.close();
    },
  },
  esbuild: {
    copiesAssets: false,
    async bundle(root) {
      const { warnings } = await esbuild.build({
        absWorkingDir: root,
        entryPoints: ["main.js"],
        bundle: true,
        format: "esm",
        outdir: "out",
      });
      if (warnings.length > 0) throw new Error(warnings[0].text);
    },
  },
};
