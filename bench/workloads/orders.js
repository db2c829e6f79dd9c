import { CITIES, COUNTRIES, emailAddress } from "./support/vocabulary.js";

const order = (path) => ({ var: `data.order.${path}` });
const task = (name, input) => ({ id: name, name, function: { name, input } });
const lineTotal = { "*": [{ var: "current.quantity" }, { var: "current.cents" }] };

const MAPPINGS = {
  "data.invoice.order": order("id"),
  "data.invoice.buyer": { cat: [order("buyer.given"), " ", order("buyer.family")] },
  "data.invoice.email": order("buyer.email"),
  "data.invoice.place": {
    cat: [order("delivery.postcode"), " ", order("delivery.city"), ", ", order("delivery.country")],
  },
  "data.invoice.codes": { map: [order("lines"), { var: "code" }] },
  "temp_data.net": { reduce: [order("lines"), { "+": [{ var: "accumulator" }, lineTotal] }, 0] },
  "data.invoice.rebate": {
    if: [{ "==": [order("buyer.level"), "partner"] }, { "/": [{ var: "temp_data.net" }, 4] }, 0],
  },
  "data.invoice.freight": { if: [order("delivery.urgent"), 1900, 600] },
  "data.invoice.total": {
    "+": [
      { "-": [{ var: "temp_data.net" }, { var: "data.invoice.rebate" }] },
      { var: "data.invoice.freight" },
    ],
  },
  "data.invoice.desk": { if: [{ ">": [{ var: "data.invoice.total" }, 80_000] }, "manual", "automatic"] },
};
const CHECKS = {
  "the order has no id": { "!!": [{ var: "data.invoice.order" }] },
  "the address has no @": { in: ["@", { var: "data.invoice.email" }] },
  "nothing is due": { ">": [{ var: "data.invoice.total" }, 0] },
  "the currency is unknown": { in: [order("currency"), ["EUR", "GBP", "USD"]] },
  "a line is empty": { all: [order("lines"), { ">": [{ var: "quantity" }, 0] }] },
};
const WORDS = "oak steel lamp shelf chair large small grey brass wall floor please leave at the door".split(
  " ",
);

/** A pipeline on a 1 KB order: parse_json, 10 mappings and 5 validation rules. */
export const orders = {
  name: "orders",
  workflows: [
    {
      id: "invoicing",
      name: "invoicing",
      tasks: [
        task("parse_json", { source: "payload", target: "order" }),
        task("map", { mappings: Object.entries(MAPPINGS).map(([path, logic]) => ({ path, logic })) }),
        task("validation", { rules: Object.entries(CHECKS).map(([message, logic]) => ({ logic, message })) }),
      ],
    },
  ],
  documentCount: 200,
  createDocument: (random) => ({
    id: `O-${random.integer(10_000, 99_999)}`,
    placedAt: random.timestamp(),
    currency: random.pick(["EUR", "GBP", "USD"]),
    buyer: {
      given: random.words(1, 1, WORDS),
      family: random.words(1, 1, WORDS),
      email: emailAddress(random),
      level: random.pick(["partner", "retail"]),
    },
    delivery: {
      city: random.pick(CITIES),
      postcode: `${random.integer(10_000, 99_999)}`,
      country: random.pick(COUNTRIES),
      urgent: random.chance(0.3),
    },
    lines: random.list(4, 8, () => ({
      code: `C-${random.integer(100, 999)}`,
      title: random.words(3, 5, WORDS),
      group: random.pick(["furniture", "lighting", "fittings"]),
      quantity: random.integer(1, 4),
      cents: random.integer(100, 30_000),
    })),
    payment: { method: "card", ending: `${random.integer(1000, 9999)}`, approved: true },
    note: random.words(20, 30, WORDS),
  }),
};
