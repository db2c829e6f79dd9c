import { expect, test } from "vitest";
import { scaled } from "../support/effort.js";
import { FUZZERS } from "./fuzzers.js";

test.each(Object.keys(FUZZERS))("the %s fuzzer finds no fault", (name) => {
  const fuzzOnce = FUZZERS[name](2026);
  expect(() => {
    for (let i = 0; i < scaled(1000); i++) fuzzOnce();
  }).not.toThrow();
});
