import { expect, test } from "vitest";
import { DataLogic } from "wasmlogic";
import { describeShared, loadSharedSuites } from "../../support/shared-data.js";
import { typedOutcome } from "../../support/typed-outcome.js";

describeShared("explain gives evaluate's result or error", () => {
  const dialects = ["datalogic", "community", "json-logic-js"];
  test.each(dialects)("on every suite case, in %s", { timeout: 60_000 }, (dialect) => {
    const cases = ["datalogic", "community"].flatMap(loadSharedSuites).flatMap((suite) => suite.cases);
    expect(cases.length).toBeGreaterThan(0);
    for (const { name, rule, data, templating } of cases) {
      const engine = new DataLogic({ dialect, templating, now: () => new Date(0) });
      for (const input of [JSON.parse(data), engine.parseData(data)]) {
        const explained = typedOutcome(() => engine.parseLogic(rule).explain(input).result);
        expect(explained, name).toEqual(typedOutcome(() => engine.parseLogic(rule).evaluate(input)));
      }
    }
  });
});
