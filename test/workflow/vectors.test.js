import { expect, test } from "vitest";
import { WasmEngine } from "wasmlogic/workflow";
import { describeShared, readSharedJson } from "../support/shared-data.js";

const PLACEHOLDERS = {
  "<uuid>": /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/,
  "<timestamp>": /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}(Z|\+00:00)$/,
  "<version>": /./,
};

/** The actual value, with each part that fits its placeholder replaced by it. */
function withPlaceholders(actual, expected) {
  if (typeof actual === "string" && typeof expected === "string") {
    const isDetail =
      expected.endsWith("<detail>") && actual.startsWith(expected.slice(0, -"<detail>".length));
    return isDetail || (Object.hasOwn(PLACEHOLDERS, expected) && PLACEHOLDERS[expected].test(actual))
      ? expected
      : actual;
  }
  if (typeof actual !== "object" || actual === null) return actual;
  const members = Object.entries(actual).map(([key, value]) => [
    key,
    withPlaceholders(value, expected?.[key]),
  ]);
  return Array.isArray(actual) ? members.map(([, value]) => value) : Object.fromEntries(members);
}

async function outcomeOf({ workflows, payload, channel, trace }, options) {
  try {
    const engine = new WasmEngine(JSON.stringify(workflows), options);
    const method = `process${channel === undefined ? "" : "_for_channel"}${trace ? "_with_trace" : ""}`;
    return {
      expected: JSON.parse(await engine[method](...(channel === undefined ? [] : [channel]), payload)),
    };
  } catch (rejects) {
    return { rejects };
  }
}

describeShared("the workflow vectors", () => {
  const files = ["workflow/vectors.json", "workflow/vectors-more.json", "faults/workflows.json"];
  test.each(files.flatMap(readSharedJson))("$description", async (vector) => {
    const wanted = "rejects" in vector ? { rejects: vector.rejects } : { expected: vector.expected };
    // With a custom function registered, the audit trail is made as objects instead of text.
    for (const options of [{}, { functions: { unused() {} } }]) {
      expect(withPlaceholders(await outcomeOf(vector, options), wanted)).toEqual(wanted);
    }
  });
});
