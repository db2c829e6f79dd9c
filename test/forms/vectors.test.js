import { describe, expect, test } from "vitest";
import { Float, FormValidator, SchemaError } from "wasmlogic/forms";
import { describeShared, readSharedJson } from "../support/shared-data.js";

function revive(_, value) {
  if (value?.$float) return new Float(Number(value.$float.replace("inf", "Infinity")));
  return value?.$date ? new Date(value.$date) : value?.$datetime ? new Date(`${value.$datetime}Z`) : value;
}

function datastoreOf({ datastore, options }, answer) {
  const { records, orderBy, rxcui, rxcuiByDate, ownAdcid, adcids } = datastore;
  const visits = (record) => records?.[record[options.primaryKey]] ?? [];
  const isBefore = (visit, record, fields) =>
    visit[orderBy] < record[orderBy] && fields.every((name) => (visit[name] ?? "") !== "");
  return {
    previousRecord: (record, fields = []) =>
      answer(visits(record).findLast((visit) => isBefore(visit, record, fields))),
    initialRecord: (record) => answer(visits(record)[0]),
    isValidRxcui: (code, date) => answer((date ? (rxcuiByDate?.[date] ?? []) : rxcui).includes(code)),
    isValidAdcid: (id, own) => answer(own ? id === ownAdcid : adcids.includes(id)),
  };
}

async function validate(group, { record, cast }, answer) {
  const now = group.today && (() => new Date(`${group.today}T12:00`));
  const datastore = group.datastore && datastoreOf(group, answer);
  return new FormValidator(group.schema, { ...group.options, datastore, now }).validate(record, { cast });
}

describeShared("the form vectors", () => {
  const groups = JSON.parse(
    JSON.stringify(["forms/vectors.json", "faults/forms.json"].flatMap(readSharedJson)),
    revive,
  ).filter(({ bug }) => !bug);
  describe.each([
    ["synchronous", (value) => value],
    ["asynchronous", async (value) => value],
  ])("with a datastore that is %s", (_, answer) => {
    test.each(groups)("$description", async (group) => {
      for (const vector of group.cases) {
        const running = validate(group, vector, answer);
        const { valid = false, errors = vector.systemErrors, throwKind } = vector;
        if (throwKind === "schema") await expect(running).rejects.toBeInstanceOf(SchemaError);
        else
          expect(await running).toEqual({
            valid,
            errors,
            systemFailure: throwKind === "system",
            problems: expect.any(Array),
          });
      }
    });
  });
});
