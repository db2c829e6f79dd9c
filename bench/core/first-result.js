import { formatBytes } from "./report.js";

/** One line of the report on size and start-up: `times` are milliseconds, each from a fresh process or page. */
export function formatStart(name, { bytes, gzipped }, times) {
  const median = [...times].sort((a, b) => a - b)[times.length >> 1];
  return `${name}: ${formatBytes(bytes)} of WebAssembly, ${formatBytes(gzipped)} gzipped; first result after ${median.toFixed(1)} ms`;
}

/** What each engine does from nothing to its first result. `files` says where the peer's are. */
export const FIRST_RESULT = {
  wasmlogic: (files) => `const { evaluate } = await import("${files.wasmlogic}");`,
  datalogic: (files) => `const { evaluate, default: init } = await import("${files.datalogic}");
    await init({ module_or_path: ${files.datalogicModule} });`,
};

export function timedProgram(name, files) {
  return `const start = performance.now();
    ${FIRST_RESULT[name](files)}
    const result = evaluate('{">":[{"var":"a"},1]}', '{"a":2}', false);
    console.log(result === "true" ? String(performance.now() - start) : "wrong");`;
}
