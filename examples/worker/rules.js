// The rules that the service offers, by name.

export const rules = {
  "is-adult": { ">=": [{ var: "age" }, 18] },
  shipping: {
    if: [
      { missing: ["total"] },
      { throw: "total is required" },
      { ">=": [{ var: "total" }, 50] },
      0,
      { in: [{ var: "country" }, ["US", "CA"]] },
      5,
      15,
    ],
  },
};
