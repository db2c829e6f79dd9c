// The public suites belong to other projects, so they are read in place from a folder beside the checkout.
import { existsSync, readFileSync } from "node:fs";
import { describe, test } from "vitest";
import { loadSuites } from "./suite-loader.js";

export const SHARED = new URL("../../../shared/", import.meta.url);

/** Like `describe`, but leaves one visibly skipped test when the shared data is absent. */
export function describeShared(name, defineTests) {
  if (existsSync(new URL("logic/", SHARED))) describe(name, defineTests);
  else test.skip(`${name} (needs ../shared)`, defineTests);
}

export function readSharedJson(path) {
  return JSON.parse(readFileSync(new URL(path, SHARED), "utf8"));
}

/** @param {"datalogic" | "community"} name */
export function loadSharedSuites(name) {
  return loadSuites(new URL(`logic/suites/${name}/`, SHARED));
}
