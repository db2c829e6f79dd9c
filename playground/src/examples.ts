import order from "../../examples/pricing/order.json?raw";
import pricing from "../../examples/pricing/rule.json?raw";
import payment from "../../examples/workflow/payment.xml?raw";
import workflows from "../../examples/workflow/workflows.json?raw";
import { BLANK, type State } from "./state.js";

function onData(rule: string, data: string, options?: Partial<State>): Partial<State> {
  const { view, dialect, template, strict } = BLANK;
  return {
    view,
    dialect,
    template,
    strict,
    notation: undefined,
    definitions: undefined,
    rule,
    data,
    ...options,
  };
}

const eligibility = onData(
  `{
  "and": [
    { ">=": [{ "var": "age" }, 18] },
    { "or": [
      { "in": [{ "var": "country" }, ["US", "CA"]] },
      { "var": "hasWorkPermit" }
    ] },
    { "all": [
      { "var": "loans" },
      { "<": [{ "var": "daysLate" }, 30] }
    ] },
    { ">=": [{ "var": "income" }, 40000] }
  ]
}`,
  `{
  "age": 34,
  "country": "CA",
  "hasWorkPermit": false,
  "income": 36500,
  "loans": [
    { "id": "car", "daysLate": 0 },
    { "id": "card", "daysLate": 45 }
  ]
}`,
);

const routing: Partial<State> = { view: "workflow", workflows, payload: payment };

export const EXAMPLES = new Map<string, Partial<State>>([
  ["Loan eligibility", eligibility],
  ["Pricing an order", onData(pricing, order)],
  [
    "A feature flag",
    onData(
      `{
  "if": [
    { "ends_with": [{ "var": "email" }, "@example.com"] }, "staff preview",
    { "sem_ver": [{ "var": "appVersion" }, ">=", "2.4.0"] }, "new checkout",
    "old checkout"
  ]
}`,
      `{ "email": "kim@example.org", "appVersion": "2.10.1" }`,
    ),
  ],
  [
    "A template",
    onData(
      `{
  "greeting": { "cat": ["Hello, ", { "var": "name" }] },
  "inStock": { "map": [
    { "filter": [{ "var": "items" }, { ">": [{ "var": "stock" }, 0] }] },
    { "var": "sku" }
  ] }
}`,
      `{
  "name": "Kim",
  "items": [{ "sku": "LAMP-2", "stock": 4 }, { "sku": "DESK-140", "stock": 0 }]
}`,
      { template: true },
    ),
  ],
  [
    "A rule with mistakes",
    onData(
      `{
  "or": [
    { "<": [1, 2] },
    { "==": [{ "vra": "plan" }, "pro"] }
  ]
}`,
      `{ "plan": "free" }`,
    ),
  ],
  ["Routing a payment (workflow)", routing],
]);

export const FIRST_STATE: State = { ...BLANK, ...routing, ...eligibility };
