import { readFileSync } from "node:fs";
import { dts } from "rollup-plugin-dts";

const compiled = "node_modules/.cache/wasmlogic/src";

const inlineModule = {
  name: "inline-module",
  resolveId: (id) => (id === "wasmlogic:base64" ? id : null),
  load: (id) =>
    id === "wasmlogic:base64" ? `export default "${readFileSync("dist/wasmlogic.wasm", "base64")}";` : null,
};

export default [
  {
    input: { index: `${compiled}/entries/inline.js`, cli: `${compiled}/cli/main.js` },
    external: [/^node:/, "wasmlogic"],
    plugins: [inlineModule],
    onwarn(warning, warn) {
      if (warning.code !== "CIRCULAR_DEPENDENCY") warn(warning);
    },
    output: { dir: "dist" },
  },
  { input: `${compiled}/entries/inline.d.ts`, plugins: [dts()], output: { file: "dist/index.d.ts" } },
];
