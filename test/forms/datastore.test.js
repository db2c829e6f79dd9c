import { expect, test, vi } from "vitest";
import { FormValidator, MemoryDatastore } from "wasmlogic/forms";

const schema = {
  ptid: { type: "integer" },
  visitdate: { type: "date" },
  years: {
    type: "integer",
    nullable: true,
    compare_with: { comparator: ">=", base: "years", previous_record: true, ignore_empty: true },
  },
};
const visit = (visitdate, years) => ({ ptid: "007", visitdate, years });
const visits = [
  visit("12/01/2020", "5"),
  visit("02/01/2021", ""),
  visit("2022-01-01", "4"),
  { ...visit("2021-06-01", "1"), ptid: "8" },
];

test.each([[visits], [visits.toReversed()]])("visits are put in order by their dates", async (rows) => {
  const validator = new FormValidator(schema, { datastore: new MemoryDatastore(rows) });
  const verdicts = await Promise.all([visits[0], visits[2], visits[3]].map((row) => validator.validate(row)));
  expect(verdicts.map(({ problems }) => problems[0]?.text)).toEqual([
    undefined,
    "Must be at least years at the previous visit (years was 5).",
    undefined,
  ]);
});

test("visit numbers are ordered as numbers", () => {
  const datastore = new MemoryDatastore(["10", "9", "2"].map((visitnum) => ({ ptid: "a", visitnum })));
  expect(datastore.previousRecord({ ptid: "a", visitnum: 11 }).visitnum).toBe("10");
  expect(datastore.initialRecord({ ptid: "a" }).visitnum).toBe("2");
});

test("a visit that cannot be placed is a system failure for its participant alone", async () => {
  const validator = new FormValidator(schema, {
    datastore: new MemoryDatastore([...visits, visit("soon", "9")]),
  });
  expect(await validator.validate(visits[2])).toMatchObject({
    systemFailure: true,
    errors: { years: [expect.stringContaining("soon")] },
  });
  expect((await validator.validate(visits[3])).valid).toBe(true);
});

const cause = new Error("offline");
const raise = () => {
  throw cause;
};

test.each([raise, async () => raise()])(
  "a datastore that throws is a system failure, even inside an if",
  async (isValidRxcui) => {
    const compatibility = [{ if: { drug: { check_with: "rxnorm" } }, then: { drug: { min: 0 } } }];
    const result = await new FormValidator(
      { drug: { compatibility } },
      { datastore: { isValidRxcui } },
    ).validate({ drug: 1 });
    expect(result).toMatchObject({ valid: false, systemFailure: true, cause });
  },
);

test("each question is asked once in a validation, and again in the next", async () => {
  const previousRecord = vi.fn(async () => ({ a: 1 }));
  const temporalrules = Array(3).fill({
    previous: { a: { allowed: [1] } },
    current: { a: { allowed: [1] } },
  });
  const validator = new FormValidator(
    { id: {}, a: { min: 5, temporalrules } },
    { primaryKey: "id", datastore: { previousRecord } },
  );
  expect((await validator.validate({ id: "p", a: 2 })).errors.a).toHaveLength(4);
  await validator.validate({ id: "p", a: 2 });
  expect(previousRecord).toHaveBeenCalledTimes(2);
});

test("drug codes and centres come from the lists given", async () => {
  const datastore = new MemoryDatastore([], { rxcuis: [11], ownAdcid: 3, adcids: ["4"] });
  const call = (name, args) => ({ type: "integer", function: { name, args } });
  const rules = {
    drug: call("check_rxcui"),
    own: call("check_adcid"),
    other: call("check_adcid", { own: false }),
  };
  const { errors } = await new FormValidator(rules, { datastore }).validate({
    drug: "12",
    own: "4",
    other: "4",
  });
  expect(errors).toEqual({
    drug: ["Drug ID 12 is not a valid RXCUI"],
    own: ["Provided ADCID 4 does not match your center's ADCID"],
  });
});
