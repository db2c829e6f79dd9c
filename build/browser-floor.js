// Holds what ships to Chrome 97, Firefox 104 and Safari 16.4. The compiler's `target` and `lib` keep out later
// editions of the language. These lint rules keep out the rest: the newer part of each `lib`, and of the platform.

import globals from "globals";

/** The platform's globals that those browsers have, and so do workers, edge runtimes and Node. */
const PORTABLE_GLOBALS = new Set([
  ...["AbortController", "AbortSignal", "Request", "Response", "TextDecoder", "TextEncoder", "URL"],
  ...["WebAssembly", "atob", "btoa", "clearTimeout", "console", "crypto", "fetch", "performance"],
  ...["queueMicrotask", "setTimeout"],
]);
const NEWER_GLOBALS = ["AsyncDisposableStack", "DisposableStack", "SuppressedError"];
const NEWER_METHODS = ["toReversed", "toSorted", "toSpliced", "with"];
const NEWER_STATICS = {
  AbortSignal: ["any", "timeout"],
  Intl: ["Segmenter", "supportedValuesOf"],
  Response: ["json"],
  URL: ["canParse", "parse"],
};

const message = "Some of the runtimes that docs/runtimes.md names lack it.";
const unportable = Object.keys({ ...globals.browser, ...globals.node }).filter(
  (name) => !PORTABLE_GLOBALS.has(name),
);

export const browserFloor = {
  files: ["bindings/**/*.ts", "src/**/*.ts"],
  ignores: ["src/cli/**"],
  rules: {
    "no-restricted-globals": [
      "error",
      ...[...new Set([...unportable, ...NEWER_GLOBALS])].map((name) => ({ name, message })),
    ],
    "no-restricted-properties": [
      "error",
      ...NEWER_METHODS.map((property) => ({ property, message })),
      ...Object.entries(NEWER_STATICS).flatMap(([object, properties]) =>
        properties.map((property) => ({ object, property, message })),
      ),
    ],
  },
};
