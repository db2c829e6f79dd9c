import { expect, test } from "vitest";
import { FUZZERS } from "./fuzzers.js";

test.each(Object.keys(FUZZERS))("the %s fuzzer finds no fault in 4,000 cases", (name) => {
  const fuzzOnce = FUZZERS[name](2026);
  expect(() => {
    for (let i = 0; i < 4000; i++) fuzzOnce();
  }).not.toThrow();
});
