// Rules that read little of what they could. An engine that walks the objects in place pays for nothing else.

import { CITIES, COUNTRIES, emailAddress, fullName } from "./support/vocabulary.js";

const WORDS = "the parcel was left with a neighbour and signed for on time without damage".split(" ");
const range = (length) => Array.from({ length }, (_, index) => index);
const tableOf = (length, entry) => Object.fromEntries(range(length).map(entry));
const lines = (random, count) =>
  random.list(count, count, (id) => ({ id, price: random.decimal(1, 250), quantity: random.integer(1, 6) }));
const longText = (random) => random.words(20_000, 20_000, WORDS);
const message = (random) => ({ body: longText(random) });
const isDear = { ">": [{ var: "price" }, 5] };

const workload = (name, rule, createDocument, documentCount = 10) => ({
  name,
  rule,
  createDocument,
  documentCount,
});

const person = (random) => ({
  name: fullName(random),
  email: emailAddress(random),
  age: random.integer(10, 80),
  country: random.pick(COUNTRIES),
  total: random.decimal(1, 500),
});

export const sparseWorkloads = [
  workload(
    "guard",
    { and: [{ var: "audit" }, { some: [{ var: "lines" }, { "<": [{ var: "price" }, 0] }] }] },
    (random) => ({
      audit: false,
      lines: lines(random, 2000),
    }),
  ),
  workload("early-some", { some: [{ var: "lines" }, isDear] }, (random) => ({ lines: lines(random, 2000) })),
  workload("early-all", { all: [{ var: "lines" }, { ">": [{ var: "quantity" }, 4] }] }, (random) => ({
    lines: lines(random, 2000),
  })),
  workload("computed-key", { var: { cat: ["prices.", { var: "sku" }] } }, (random) => ({
    sku: `SKU-${random.integer(0, 1999)}`,
    prices: tableOf(2000, (index) => [`SKU-${index}`, random.decimal(1, 250)]),
  })),
  // Half of the ids that are looked for are in the list.
  workload("in-texts", { in: [{ var: "id" }, { var: "ids" }] }, (random) => {
    const ids = random.list(5000, 5000, () => random.hex(12));
    return { id: random.chance(0.5) ? random.pick(ids) : random.hex(12), ids };
  }),
  workload("in-numbers", { in: [{ var: "id" }, { var: "ids" }] }, (random) => {
    const ids = random.list(5000, 5000, () => random.integer(1, 9_999_999));
    return { id: random.chance(0.5) ? random.pick(ids) : 0, ids };
  }),
  workload("text-is-there", { "!!": [{ var: "body" }] }, message),
  workload("few-kept", { filter: [{ var: "orders" }, { "===": [{ var: "state" }, "held"] }] }, (random) => ({
    orders: range(200).map((id) => ({
      id,
      state: id % 50 === 7 ? "held" : "sent",
      buyer: person(random),
      lines: lines(random, 10),
      note: random.words(100, 100, WORDS),
    })),
  })),
  workload(
    "wide-form",
    { and: [{ ">=": [{ var: "field17" }, 20] }, { "<": [{ var: "field83" }, 70] }] },
    (random) => tableOf(100, (index) => [`field${index}`, random.integer(0, 99)]),
    200,
  ),
  workload(
    "many-branches",
    {
      if: [
        ...range(30).flatMap((index) => [{ ">": [{ var: `score${index}` }, 92] }, `tier ${index}`]),
        "none",
      ],
    },
    (random) => tableOf(30, (index) => [`score${index}`, random.integer(0, 99)]),
    200,
  ),
  {
    ...workload(
      "two-operators",
      { and: [{ between: [{ var: "age" }, 18, 65] }, { at_domain: [{ var: "email" }, "example.com"] }] },
      person,
      200,
    ),
    operations: {
      between: (value, low, high) => value >= low && value <= high,
      at_domain: (address, domain) => address.endsWith(domain),
    },
  },
];

/** A peer does these in one step of JavaScript, or hands back the very object where we must copy it. */
export const oneStepWorkloads = [
  workload("text-start", { substr: [{ var: "body" }, 0, 20] }, message),
  workload("text-end", { substr: [{ var: "body" }, -4] }, message),
  workload("text-equals", { "===": [{ var: "body" }, "none"] }, message),
  workload("text-search", { in: ["damage the", { var: "body" }] }, message),
  workload("text-returned", { var: "body" }, message),
  workload("two-texts", { "===": [{ var: "body" }, { var: "draft" }] }, (random) => ({
    body: longText(random),
    draft: longText(random),
  })),
  workload("deep-path", { var: "order.buyer.address.city.name" }, (random) => ({
    order: { buyer: { address: { city: { name: random.pick(CITIES) } } } },
  })),
  workload("record-is-there", { "!==": [{ var: "order" }, null] }, (random) => ({
    order: { lines: lines(random, 200) },
  })),
  workload("record-returned", { var: "order" }, (random) => ({
    order: { buyer: person(random), lines: lines(random, 10) },
  })),
  workload("lists-merged", { merge: [{ var: "own" }, { var: "shared" }] }, (random) => ({
    own: random.list(500, 500, () => random.integer(1, 9999)),
    shared: random.list(500, 500, () => random.integer(1, 9999)),
  })),
];

const eligible = (index) => ({
  and: [
    { ">=": [{ var: "age" }, 18 + (index % 7)] },
    { in: [{ var: "country" }, COUNTRIES.slice(0, 6)] },
    { "<": [{ var: "total" }, 200 + index] },
  ],
});

const onPeople = (each) => ({ ...each, createDocument: person, documentCount: 500 });

/** The rules take turns. A function among them writes its rule out anew for each call. */
export const uncompiledWorkloads = [
  { name: "one-rule", rules: [eligible(0)] },
  { name: "500-rules", rules: range(500).map(eligible) },
  { name: "rule-in-call", rules: [() => eligible(0)] },
].map(onPeople);

let callCount = 0;

/** All of a rule must be compared to recognise it, and one that is new must be compiled. */
export const worstUncompiledWorkloads = [
  {
    name: "long-rule-left-early",
    rules: [{ or: [{ ">=": [{ var: "age" }, 0] }, ...range(50).map(eligible)] }],
  },
  {
    name: "never-the-same-rule",
    rules: [() => ({ "<": [{ var: "total" }, 250.001 + ++callCount * 1e-12] })],
  },
].map(onPeople);
