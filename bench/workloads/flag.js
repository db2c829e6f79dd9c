import { COUNTRIES } from "./support/vocabulary.js";

/** A feature flag on a 70-byte context, where the fixed cost of a call dominates. */
export const flag = {
  name: "flag",
  rule: {
    or: [
      { var: "beta" },
      {
        and: [
          { in: [{ var: "country" }, ["US", "CA", "GB", "DE", "FR"]] },
          { "!==": [{ var: "plan" }, "free"] },
          { "<": [{ "%": [{ var: "userId" }, 100] }, 60] },
        ],
      },
    ],
  },
  documentCount: 1000,
  createDocument: (random) => ({
    userId: random.integer(1, 2_000_000),
    country: random.pick(COUNTRIES),
    plan: random.pick(["free", "pro", "team", "enterprise"]),
    os: random.pick(["ios", "android", "web"]),
    beta: random.chance(0.1),
  }),
};
