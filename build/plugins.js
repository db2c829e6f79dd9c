// The Rollup plugins of the build.

import { readFileSync } from "node:fs";
import binaryen from "assemblyscript/binaryen";

function assemble(path) {
  const module = binaryen.parseText(readFileSync(path, "utf8"));
  module.setFeatures(binaryen.Features.GC | binaryen.Features.ReferenceTypes);
  if (!module.validate()) throw new Error(`${path} is not valid`);
  return Buffer.from(module.emitBinary());
}

const CONSTANTS = {
  "wasmlogic:copier": () => assemble("assembly/json/copier.wat").toString("base64"),
  "wasmlogic:base64": () => readFileSync("dist/wasmlogic.wasm", "base64"),
  "wasmlogic:version": () => JSON.parse(readFileSync("package.json", "utf8")).version,
};

export const wasmModule = {
  name: "wasm-module",
  resolveId(id) {
    if (id.startsWith("./wasmlogic.wasm")) return { id, external: true };
    return id in CONSTANTS ? id : null;
  },
  load: (id) => (id in CONSTANTS ? `export default "${CONSTANTS[id]()}";` : null),
};

export const nodeWrappers = {
  name: "node-wrappers",
  // The module's file is in dist/, a folder above the CommonJS.
  resolveImportMeta: (property) =>
    property === "url" ? 'require("url").pathToFileURL(__dirname).href' : null,
  generateBundle(_, bundle) {
    for (const { isEntry, name, exports } of Object.values(bundle)) {
      if (!isEntry) continue;
      const named = exports.filter((each) => each !== "default" && !each.startsWith("*"));
      const lines = [`import entry from "./${name}.cjs";`, `export const { ${named.join(", ")} } = entry;`];
      if (exports.includes("default")) lines.push("export default entry.default;");
      // Node scans the CommonJS file that a module imports for names, which is slow. It does not see through this.
      const relay = `const entry = require("../cjs/${name}.cjs");\nmodule.exports = entry;\n`;
      this.emitFile({ type: "asset", fileName: `node/${name}.cjs`, source: relay });
      this.emitFile({ type: "asset", fileName: `node/${name}.js`, source: `${lines.join("\n")}\n` });
    }
  },
};

// webpack keeps an unused class that extends another or has a computed key, unless a pure call wraps it.
export const droppableClasses = {
  name: "droppable-classes",
  renderChunk(code) {
    const classes = this.parse(code).body.filter(({ type }) => type === "ClassDeclaration");
    for (const { id, start, end } of classes.reverse()) {
      code = `${code.slice(0, start)}const ${id.name} = /* @__PURE__ */ (() => ${code.slice(start, end)})();${code.slice(end)}`;
    }
    return code;
  },
};

// Engines check at every use that a module's `let` is initialised, which shows in the boundary's loops.
export const uncheckedVariables = {
  name: "unchecked-variables",
  renderChunk(code) {
    for (const { kind, start } of this.parse(code).body) {
      if (kind === "let") code = `${code.slice(0, start)}var${code.slice(start + kind.length)}`;
    }
    return code;
  },
};
