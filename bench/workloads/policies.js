import { eligibility } from "./eligibility.js";
import { createRandom } from "./support/random.js";
import { CITIES, COUNTRIES, DOMAINS } from "./support/vocabulary.js";

const RULE_COUNT = 200;
const random = createRandom(200);

const CONDITIONS = [
  () => ({ ">=": [{ var: "credit.score" }, random.integer(560, 850)] }),
  () => ({ "<=": [random.integer(18, 40), { var: "applicant.age" }, random.integer(41, 75)] }),
  () => ({ in: [{ var: "applicant.address.country" }, random.list(2, 6, () => random.pick(COUNTRIES))] }),
  () => ({ "===": [{ var: "applicant.address.city" }, random.pick(CITIES)] }),
  () => ({ "!==": [{ var: "channel" }, random.pick(["web", "branch", "broker"])] }),
  () => ({ in: [random.pick(DOMAINS), { var: ["applicant.email", ""] }] }),
  () => ({ "<": [{ "/": [{ var: "loan.amount" }, { var: "employment.income" }] }, random.decimal(0, 1)] }),
  () => ({ some: [{ var: "credit.accounts" }, { ">": [{ var: "balance" }, random.integer(1000, 25_000)] }] }),
  () => ({ "!": { var: random.pick(["consent.marketing", "credit.bankruptcies"]) } }),
];
const condition = () => random.pick(CONDITIONS)();

const SHAPES = [
  condition,
  () => ({ and: random.list(2, 4, condition) }),
  () => ({ or: [condition(), { and: random.list(2, 3, condition) }] }),
  () => ({ if: [condition(), "refer", condition(), "accept", "decline"] }),
  () => ({ if: [condition(), { "*": [{ var: "loan.amount" }, random.integer(1, 9) / 100] }, 0] }),
];

/** 200 lending policies, which give flags, labels and fees, on the 1 KB loan application. */
export const policies = {
  name: "policies",
  rules: Array.from({ length: RULE_COUNT }, () => random.pick(SHAPES)()),
  documentCount: 200,
  createDocument: eligibility.createDocument,
};
