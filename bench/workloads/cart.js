import { COUNTRIES, emailAddress } from "./support/vocabulary.js";

const CATEGORIES = ["grocery", "kitchen", "garden", "electronics", "clothing", "gift-card"];
const TITLE_WORDS = "organic steel compact wireless cotton large blue kettle lamp cable shirt set".split(" ");

const discountableItems = {
  filter: [{ var: "items" }, { and: [{ var: "inStock" }, { "!==": [{ var: "category" }, "gift-card"] }] }],
};
const lineTotal = { "*": [{ var: "current.price" }, { var: "current.quantity" }] };

/** The discountable subtotal of a 7 KB cart with decimal prices: a filter, then a reduce. */
export const cart = {
  name: "cart",
  rule: { reduce: [discountableItems, { "+": [{ var: "accumulator" }, lineTotal] }, 0] },
  documentCount: 100,
  createDocument: (random) => ({
    id: random.hex(24),
    currency: random.pick(["USD", "EUR", "GBP"]),
    updatedAt: random.timestamp(),
    customer: { email: emailAddress(random), country: random.pick(COUNTRIES) },
    items: random.list(38, 78, () => ({
      sku: `SKU-${random.integer(10_000, 999_999)}`,
      title: random.words(2, 5, TITLE_WORDS),
      category: random.pick(CATEGORIES),
      price: random.decimal(1, 250),
      quantity: random.integer(1, 6),
      inStock: random.chance(0.9),
    })),
  }),
};
