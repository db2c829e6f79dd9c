// The entry points, as tsc leaves them for Rollup.

const compiled = "node_modules/.cache/wasmlogic/src";

export const CORE = { index: "core/entries/inline", web: "core/entries/web" };
export const EDGE = { workerd: "core/entries/workerd", "edge-light": "core/entries/edge-light" };
/** The other parts import the core by its name, so each runtime gives them its own entry point. */
export const PARTS = {
  "json-logic-js": "json-logic-js/index",
  workflow: "workflow/index",
  forms: "forms/index",
  documents: "documents/index",
};

export const inputs = (entries, extension = "js") =>
  Object.fromEntries(
    Object.entries(entries).map(([name, path]) => [name, `${compiled}/${path}.${extension}`]),
  );

export const isPackage = (id) => !/^[./]|^[A-Z]:\\|^wasmlogic:/.test(id) && !id.startsWith(compiled);
