// A synthetic form of 230 fields with 400 compatibility entries, on rows of text as a CSV export has them.

import { FormValidator, MemoryDatastore } from "wasmlogic/forms";
import { createRandom } from "../workloads/support/random.js";
import { millisecondsOf } from "./timing.js";

const GATES = 28;
const DETAILS = 200;
const gateOf = (detail) => `gate${detail % GATES}`;

function createSchema(hasTemporalRules) {
  const schema = { ptid: { type: "string", required: true }, visitnum: { type: "integer", required: true } };
  for (let i = 0; i < GATES; i++) {
    const name = gateOf(i);
    const temporalrules = [
      { previous: { [name]: { allowed: [1] } }, current: { [name]: { forbidden: [0] } }, ignore_empty: name },
    ];
    schema[name] = {
      type: "integer",
      required: true,
      allowed: [0, 1, 9],
      ...(hasTemporalRules && { temporalrules }),
    };
  }
  for (let i = 0; i < DETAILS; i++) {
    const name = `detail${i}`;
    schema[name] = {
      type: "integer",
      nullable: true,
      anyof: [{ min: 0, max: 80 }, { allowed: [88, 99] }],
      compatibility: [
        { if: { [gateOf(i)]: { allowed: [1] } }, then: { [name]: { nullable: false } } },
        { if: { [gateOf(i)]: { allowed: [0, 9] } }, then: { [name]: { nullable: true, filled: false } } },
      ],
    };
  }
  return schema;
}

function createVisits(count) {
  const random = createRandom(8);
  let gates;
  return Array.from({ length: count }, (_, n) => {
    if (n % 5 === 0)
      gates = Object.fromEntries(random.list(GATES, GATES, (i) => [gateOf(i), random.pick(["0", "1", "9"])]));
    const details = random.list(DETAILS, DETAILS, (i) => [
      `detail${i}`,
      gates[gateOf(i)] === "1" ? `${random.integer(0, 80)}` : "",
    ]);
    return Object.fromEntries([
      ["ptid", `p${Math.floor(n / 5)}`],
      ["visitnum", `${(n % 5) + 1}`],
      ...Object.entries(gates),
      ...details,
    ]);
  }).reverse();
}

export async function forms() {
  const lines = ["## Form checks: 230 fields, 400 compatibility entries, valid records\n"];
  for (const hasTemporalRules of [false, true]) {
    const times = [];
    for (const count of [200, 2000]) {
      const visits = createVisits(count);
      const check = async () => {
        const validator = new FormValidator(createSchema(hasTemporalRules), {
          datastore: new MemoryDatastore(visits),
        });
        for (const visit of visits)
          if (!(await validator.validate(visit)).valid) throw new Error("A generated visit is invalid");
      };
      times.push(await millisecondsOf(check));
    }
    const name = hasTemporalRules ? "with 28 temporal rules" : "within a visit";
    lines.push(
      `- ${name}: ${(times[1] / 2000).toFixed(3)} ms a record; 2,000 records take ${(times[1] / times[0]).toFixed(1)}× as long as 200`,
    );
  }
  return lines.join("\n");
}
