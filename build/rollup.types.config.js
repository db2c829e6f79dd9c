// The declarations, once for `import` and once for `require`.

import { dts } from "rollup-plugin-dts";
import { CORE, inputs, isPackage, PARTS } from "./entries.js";

const declarations = (folder, extension) => ({
  dir: "dist",
  entryFileNames: `${folder}[name].${extension}`,
  chunkFileNames: `${folder}chunks/common.${extension}`,
  banner: '/// <reference lib="esnext.disposable" />',
});

export default {
  input: inputs({ index: CORE.index, ...PARTS }, "d.ts"),
  external: isPackage,
  plugins: [dts({ respectExternal: true })],
  output: [declarations("", "d.ts"), declarations("cjs/", "d.cts")],
};
