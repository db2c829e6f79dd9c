import type { Command, OptionName } from "../command.js";

const TEMPLATES = ["template-operators", "template-key-escape"] as const;
const ENGINE = ["expression", "dialect", "definitions", "template", ...TEMPLATES] as const;
const RECORDS = ["lines", "table", "sheet", "decimal", "dates"] as const;
const strict = "fail on reading an absent path that has no default";

export const COMMANDS: Readonly<Record<string, Command>> = {
  eval: {
    files: "RULE DATA",
    about: "Evaluate a rule on a JSON document, or on each record of a file",
    options: [...ENGINE, "each", "filter", ...RECORDS],
    meanings: { strict, filter: "print the records for which the rule holds" },
    examples: [
      "rule.json order.json",
      `-e 'age >= 18' '{"age": 21}'`,
      "rule.yaml orders.csv --filter",
      "rule.json orders.json --each",
      "rule.json - --lines < orders.log",
    ],
    load: () => import("./eval.js"),
  },
  explain: {
    files: "RULE DATA",
    about: "Draw the rule, with the conditions that decided its result",
    options: [...ENGINE, "row", ...RECORDS],
    meanings: { strict },
    examples: ["rule.json order.json", "rule.json orders.csv --row 17"],
    load: () => import("./explain.js"),
  },
  trace: {
    files: "RULE DATA",
    about: "List every step of an evaluation",
    options: [...ENGINE, "row", ...RECORDS],
    meanings: { strict },
    examples: ["rule.json order.json --json"],
    load: () => import("./trace.js"),
  },
  check: {
    files: "FILE...",
    about: "Find the problems of rules, workflows, form schemas, document configs and flagd files",
    options: [...ENGINE, "schema", "example", "each", ...RECORDS, "secrets", "as"],
    meanings: { strict: "fail on warnings too" },
    examples: [
      "rules/*.json --strict",
      "rule.json --example orders.csv",
      "rule.json --schema order.schema.json",
    ],
    load: () => import("./check.js"),
  },
  test: {
    files: "RULE CASES",
    about: "Run a rule's test cases, and list the branches that none took",
    options: [...ENGINE, ...RECORDS],
    meanings: { strict },
    examples: ["rule.json cases.json", `-e 'age >= 18' '[{"data": {"age": 17}, "result": false}]'`],
    load: () => import("./test.js"),
  },
  diff: {
    files: "OLD NEW RECORDS",
    about: "Show the records that a changed rule decides differently",
    options: [...ENGINE, "examples", "filter", ...RECORDS],
    meanings: { strict, filter: "print every record that is decided differently" },
    examples: ["old.json new.json orders.csv", "rule.json -e 'total > 150' orders.jsonl --filter"],
    load: () => import("./diff.js"),
  },
  workflow: {
    files: "WORKFLOWS PAYLOAD",
    about: "Run dataflow-rs workflows on a payload, and print the message",
    options: ["channel", "bucket", "secrets", "trace", ...TEMPLATES],
    meanings: { strict: "refuse workflows or a payload that have a warning" },
    examples: ["workflows.json payment.xml"],
    load: () => import("./workflow.js"),
  },
  forms: {
    files: "SCHEMA... RECORDS",
    about: "Check a file of records against NACC quality rules",
    options: [
      ...(["format", "csv", "allow-unknown", "primary-key", "order-by", "earlier"] as const),
      ...(["adcid", "adcids", "rxcuis"] as const),
      ...RECORDS,
    ],
    meanings: { strict: "refuse a schema that loads with a warning" },
    examples: [
      "schema.yaml visits.csv",
      "a1.json b4.json packet.xlsx --earlier 2024.csv",
      "schema.yaml visits.jsonl --csv > problems.csv",
    ],
    load: () => import("./forms.js"),
  },
  extract: {
    files: "CONFIG PDF",
    about: "Extract fields from a PDF with a SenseML config",
    options: ["validations", "draw", "password", "cmaps"],
    meanings: { strict: "fail on warnings too" },
    examples: [
      "config.json statement.pdf --validations validations.json",
      "config.json statement.pdf --draw page.html",
    ],
    load: () => import("./extract.js"),
  },
};

export function optionsOf({ options }: Command): OptionName[] {
  return [...options, "strict", "json", "encoding", "help"];
}
