// dist/ holds the package three times over: ES modules for browsers and bundlers, CommonJS in cjs/, and in
// node/ thin ES modules over the CommonJS, so that `import` and `require` in one process share one engine.

import { CORE, EDGE, inputs, isPackage, PARTS } from "./entries.js";
import { droppableClasses, nodeWrappers, uncheckedVariables, wasmModule } from "./plugins.js";

const shared = {
  external: isPackage,
  makeAbsoluteExternalsRelative: false,
  plugins: [wasmModule, uncheckedVariables],
  onwarn(warning) {
    // The boundary's modules call each other, but none at load time.
    if (warning.code !== "CIRCULAR_DEPENDENCY") throw new Error(warning.message);
  },
};

const chunkName = ({ moduleIds }) => (moduleIds.some((id) => id.endsWith("loader.js")) ? "core" : "[name]");

const esm = {
  dir: "dist",
  chunkFileNames: (chunk) => `chunks/${chunkName(chunk)}.js`,
  minifyInternalExports: false,
  // esbuild warns of each bare import that hoisting would add.
  hoistTransitiveImports: false,
  plugins: [droppableClasses],
};
const commonJs = {
  dir: "dist",
  format: "cjs",
  exports: "named",
  entryFileNames: "cjs/[name].cjs",
  chunkFileNames: (chunk) => `cjs/chunks/${chunkName(chunk)}.cjs`,
  externalLiveBindings: false,
  // `require` of this one gives the default export itself, as it does of the package that it replaces.
  footer: ({ name }) =>
    name === "json-logic-js"
      ? 'module.exports = Object.defineProperty(exports.default, "default", { value: exports.default });'
      : "",
  plugins: [nodeWrappers],
};

export default [
  { ...shared, input: inputs({ ...CORE, ...EDGE, ...PARTS, cli: "cli/main" }), output: esm },
  { ...shared, input: inputs({ ...CORE, ...PARTS }), output: commonJs },
];
