const ZONES = ["domestic", "europe", "americas", "asia", "oceania"];
const SERVICES = ["standard", "express"];
const WEIGHT_BANDS = [
  [0, 1],
  [1, 5],
  [5, 15],
  [15, 30],
];

const conditions = ZONES.flatMap((zone) =>
  SERVICES.flatMap((service) =>
    WEIGHT_BANDS.map(([above, upTo]) => ({
      and: [
        { "==": [{ var: "zone" }, zone] },
        { "==": [{ var: "service" }, service] },
        { ">": [{ var: "weightKg" }, above] },
        { "<=": [{ var: "weightKg" }, upTo] },
      ],
    })),
  ),
);
const priceInCents = (row) => 495 + 170 * row;

/** A 40-row table of shipping rates on a small record, where the rule costs more than reading the data. */
export const table = {
  name: "table",
  rule: { if: [...conditions.flatMap((condition, row) => [condition, priceInCents(row)]), null] },
  documentCount: 1000,
  createDocument: (random) => ({
    parcelId: random.integer(1, 99_999_999),
    zone: random.pick(ZONES),
    service: random.pick(SERVICES),
    // Every row is about as likely as another, and a few parcels are too heavy for any.
    weightKg: random.chance(0.05) ? random.decimal(31, 50) : random.decimal(...random.pick(WEIGHT_BANDS)),
    insured: random.chance(0.3),
  }),
};
