import { CITIES, COUNTRIES, emailAddress, fullName } from "./support/vocabulary.js";

const isIneligible = {
  or: [
    { "<": [{ var: "applicant.age" }, 21] },
    { "!": { in: [{ var: "applicant.address.country" }, COUNTRIES.slice(0, 10)] } },
    { ">": [{ var: "credit.bankruptcies" }, 0] },
    { "!": { var: "consent.creditCheck" } },
  ],
};
const debtToIncome = { "/": [{ "*": [{ var: "credit.monthlyDebt" }, 12] }, { var: "employment.income" }] };
const isLowRisk = {
  and: [
    { ">=": [{ var: "credit.score" }, 640] },
    { in: [{ var: "employment.status" }, ["employed", "self-employed", "retired"]] },
    { "<": [debtToIncome, 0.4] },
    { "<=": [{ var: "loan.amount" }, { "*": [{ var: "employment.income" }, 0.6] }] },
    { none: [{ var: "credit.accounts" }, { ">": [{ var: "daysPastDue" }, 60] }] },
  ],
};

const createAccount = (random) => ({
  type: random.pick(["card", "mortgage", "auto", "student"]),
  openedAt: random.timestamp().slice(0, 10),
  balance: random.decimal(0, 25_000),
  daysPastDue: random.chance(0.15) ? random.integer(1, 120) : 0,
});

/** A loan decision that reads a dozen nested fields of a 1 KB application. */
export const eligibility = {
  name: "eligibility",
  rule: {
    if: [
      { "!!": { missing: ["applicant.email", "employment.income", "credit.score"] } },
      "incomplete",
      isIneligible,
      "declined",
      isLowRisk,
      "approved",
      "review",
    ],
  },
  documentCount: 500,
  createDocument: (random) => ({
    id: random.hex(24),
    submittedAt: random.timestamp(),
    channel: random.pick(["web", "branch", "broker"]),
    applicant: {
      name: fullName(random),
      age: random.integer(18, 75),
      email: random.chance(0.95) ? emailAddress(random) : undefined,
      phone: `+1-555-01${random.integer(10, 99)}`,
      address: {
        street: `${random.integer(1, 2400)} ${random.pick(["Mill Lane", "Station Road", "Park Avenue"])}`,
        city: random.pick(CITIES),
        postalCode: String(random.integer(10_000, 99_999)),
        country: random.pick(COUNTRIES),
      },
    },
    employment: {
      status: random.pick(["employed", "employed", "employed", "self-employed", "retired", "student"]),
      years: random.integer(0, 30),
      income: random.integer(180, 1800) * 100,
    },
    credit: {
      score: random.integer(560, 850),
      bankruptcies: random.chance(0.04) ? 1 : 0,
      monthlyDebt: random.decimal(0, 2500),
      accounts: random.list(3, 9, () => createAccount(random)),
    },
    loan: {
      amount: random.integer(2, 100) * 500,
      termMonths: random.pick([12, 24, 36, 60]),
      purpose: random.pick(["car", "home improvement", "debt consolidation"]),
    },
    consent: { creditCheck: random.chance(0.97), marketing: random.chance(0.4) },
  }),
};
