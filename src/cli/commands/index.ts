import type { Command, OptionName } from "../command.js";

const ON_DATA = {
  files: "RULE DATA",
  options: ["dialect", "template"],
  strict: "fail on reading an absent path that has no default",
} as const;

export const COMMANDS: Readonly<Record<string, Command>> = {
  eval: {
    ...ON_DATA,
    about: "Evaluate a rule on a JSON document, or on each record of JSON Lines",
    options: [...ON_DATA.options, "lines", "filter"],
    examples: ["rule.json order.json", "rule.yaml orders.jsonl --filter", "rule.json - --lines < orders.log"],
    load: () => import("./eval.js"),
  },
  explain: {
    ...ON_DATA,
    about: "Draw the rule, with the conditions that decided its result",
    examples: ["rule.json order.json"],
    load: () => import("./explain.js"),
  },
  trace: {
    ...ON_DATA,
    about: "List every step of an evaluation",
    examples: ["rule.json order.json --json"],
    load: () => import("./trace.js"),
  },
  check: {
    files: "RULE...",
    about: "Find the problems of rules, without data",
    options: ["dialect", "template"],
    strict: "fail on warnings too",
    examples: ["rules/*.json --strict"],
    load: () => import("./check.js"),
  },
  workflow: {
    files: "WORKFLOWS PAYLOAD",
    about: "Run dataflow-rs workflows on a payload, and print the message",
    options: ["channel", "trace"],
    strict: "refuse workflows that load with a warning",
    examples: ["workflows.json payment.xml"],
    load: () => import("./workflow.js"),
  },
  forms: {
    files: "SCHEMA RECORDS",
    about: "Check CSV, JSON or JSON Lines records against NACC quality rules",
    options: [
      ...(["format", "csv", "lines", "allow-unknown", "primary-key", "order-by"] as const),
      ...(["adcid", "adcids", "rxcuis", "decimal", "dates"] as const),
    ],
    strict: "refuse a schema that loads with a warning",
    examples: ["schema.yaml visits.csv", "schema.yaml visits.jsonl --csv > problems.csv"],
    load: () => import("./forms.js"),
  },
  extract: {
    files: "CONFIG PDF",
    about: "Extract fields from a PDF with a SenseML config",
    options: ["validations"],
    strict: "fail on warnings too",
    examples: ["config.json statement.pdf --validations validations.json"],
    load: () => import("./extract.js"),
  },
};

export function optionsOf({ options }: Command): OptionName[] {
  return [...options, "strict", "json", "encoding", "help"];
}
