// dist/ holds the package three times over: ES modules for browsers and bundlers, CommonJS in cjs/, and in
// node/ thin ES modules over the CommonJS, so that `import` and `require` in one process share one engine.

import { readFileSync } from "node:fs";
import { dts } from "rollup-plugin-dts";

const compiled = "node_modules/.cache/wasmlogic/src";

const CORE = { index: "entries/inline", web: "entries/web" };
const EDGE = { workerd: "entries/workerd", "edge-light": "entries/edge-light" };
/** The other parts import the core by its name, so each runtime gives them its own entry point. */
const PARTS = {};

const inputs = (entries, extension = "js") =>
  Object.fromEntries(
    Object.entries(entries).map(([name, path]) => [name, `${compiled}/${path}.${extension}`]),
  );

const isPackage = (id) => !/^[./]|^[A-Z]:\\|^wasmlogic:/.test(id) && !id.startsWith(compiled);

const wasmModule = {
  name: "wasm-module",
  resolveId(id) {
    if (id.startsWith("./wasmlogic.wasm")) return { id, external: true };
    return id === "wasmlogic:base64" ? id : null;
  },
  load: (id) =>
    id === "wasmlogic:base64" ? `export default "${readFileSync("dist/wasmlogic.wasm", "base64")}";` : null,
};

const nodeWrappers = {
  name: "node-wrappers",
  // The module's file is in dist/, a folder above the CommonJS.
  resolveImportMeta: (property) =>
    property === "url" ? 'require("url").pathToFileURL(__dirname).href' : null,
  generateBundle(_, bundle) {
    for (const { isEntry, name, exports } of Object.values(bundle)) {
      if (!isEntry) continue;
      const named = exports.filter((each) => each !== "default" && !each.startsWith("*"));
      const lines = [
        `import entry from "../cjs/${name}.cjs";`,
        `export const { ${named.join(", ")} } = entry;`,
      ];
      if (exports.includes("default")) lines.push("export default entry.default;");
      this.emitFile({ type: "asset", fileName: `node/${name}.js`, source: `${lines.join("\n")}\n` });
    }
  },
};

// webpack keeps an unused class that extends another or has a computed key, unless a pure call wraps it.
const droppableClasses = {
  name: "droppable-classes",
  renderChunk(code) {
    const classes = this.parse(code).body.filter(({ type }) => type === "ClassDeclaration");
    for (const { id, start, end } of classes.reverse()) {
      code = `${code.slice(0, start)}const ${id.name} = /* @__PURE__ */ (() => ${code.slice(start, end)})();${code.slice(end)}`;
    }
    return code;
  },
};

const shared = {
  external: isPackage,
  makeAbsoluteExternalsRelative: false,
  plugins: [wasmModule],
  onwarn(warning) {
    // The boundary's modules call each other, but none at load time.
    if (warning.code !== "CIRCULAR_DEPENDENCY") throw new Error(warning.message);
  },
};

const chunkName = ({ moduleIds }) => (moduleIds.some((id) => id.includes("bindings")) ? "core" : "[name]");

const esm = {
  dir: "dist",
  chunkFileNames: (chunk) => `chunks/${chunkName(chunk)}.js`,
  minifyInternalExports: false,
  plugins: [droppableClasses],
};
const commonJs = {
  dir: "dist",
  format: "cjs",
  exports: "named",
  entryFileNames: "cjs/[name].cjs",
  chunkFileNames: (chunk) => `cjs/chunks/${chunkName(chunk)}.cjs`,
  externalLiveBindings: false,
  plugins: [nodeWrappers],
};
const declarations = (folder, extension) => ({
  dir: "dist",
  entryFileNames: `${folder}[name].${extension}`,
  chunkFileNames: `${folder}chunks/[name].${extension}`,
  banner: '/// <reference lib="esnext.disposable" />',
});

export default [
  { ...shared, input: inputs({ ...CORE, ...EDGE, ...PARTS, cli: "cli/main" }), output: esm },
  { ...shared, input: inputs({ ...CORE, ...PARTS }), output: commonJs },
  {
    input: inputs({ index: CORE.index, ...PARTS }, "d.ts"),
    external: isPackage,
    plugins: [dts({ respectExternal: true })],
    output: [declarations("", "d.ts"), declarations("cjs/", "d.cts")],
  },
];
