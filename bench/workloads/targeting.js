import { COUNTRIES } from "./support/vocabulary.js";

const onOff = (targeting) => ({
  state: "ENABLED",
  variants: { on: "on", off: "off" },
  defaultVariant: "off",
  targeting,
});

/** A flag file of flagd, with its three operators and a shared rule. */
const file = {
  $evaluators: { staff: { ends_with: [{ var: "email" }, "@example.test"] } },
  flags: {
    segment: onOff({
      if: [
        {
          or: [
            { $ref: "staff" },
            { and: [{ in: [{ var: "country" }, ["US", "CA", "GB"]] }, { "==": [{ var: "plan" }, "pro"] }] },
          ],
        },
        "on",
        null,
      ],
    }),
    rollout: onOff({
      if: [
        { $ref: "staff" },
        "on",
        {
          fractional: [
            ["on", 20],
            ["off", 80],
          ],
        },
      ],
    }),
    version: onOff({ if: [{ sem_ver: [{ var: "version" }, ">=", "4.2.0"] }, "on", null] }),
  },
};

const createDocument = (random) => ({
  targetingKey: random.hex(16),
  email: `${random.hex(8)}@${random.chance(0.05) ? "example" : "customer"}.test`,
  country: random.pick(COUNTRIES),
  plan: random.pick(["free", "pro", "team"]),
  version: `${random.integer(3, 5)}.${random.integer(0, 9)}.${random.integer(0, 20)}`,
});

/** One for each flag, and named as it is. */
export const targetingWorkloads = Object.keys(file.flags).map((name) => ({
  name,
  file,
  documentCount: 1000,
  createDocument,
}));
