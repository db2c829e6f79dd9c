// What all commands share: the exit codes and the options.

export const enum Exit {
  Success,
  FailedCheck,
  Error,
}

export const DIALECTS = ["datalogic", "community", "json-logic-js", "json-logic-engine", "flagd"] as const;
export const KINDS = ["rule", "workflow", "form", "config", "validations", "flags"] as const;

/** As `parseArgs` takes them, with what `--help` says. */
export const OPTIONS = {
  expression: {
    type: "string",
    short: "e",
    value: "TEXT",
    about: "a rule as text, in the place of its file",
  },
  dialect: { type: "string", value: "NAME", about: `${DIALECTS.join(", ")}: the first is the default` },
  template: { type: "boolean", about: "keep objects that are not operators, as output" },
  "template-operators": {
    type: "string",
    value: "SET",
    about: "all, to use round, keys, let and the like in a template",
  },
  "template-key-escape": {
    type: "string",
    value: "CHAR",
    about: "with $, the key $type is no operator, and writes type",
  },
  definitions: {
    type: "string",
    value: "FILE",
    about: "the rules that $ref names, or a flagd file that has them",
  },
  strict: { type: "boolean" },

  lines: { type: "boolean", about: "read JSON Lines, as for a .jsonl or .ndjson file" },
  table: { type: "boolean", about: "read CSV, as for a .csv or .tsv file" },
  each: { type: "boolean", about: "run on each item of a JSON array" },
  row: { type: "string", value: "N", about: "take this row, line or item of a file of records" },
  sheet: { type: "string", value: "NAME", about: "the sheet of an .xlsx workbook" },
  decimal: { type: "string", value: "MARK", about: "comma or point, for a file that leaves it open" },
  dates: { type: "string", value: "ORDER", about: "day-first, month-first or as-written, likewise" },
  filter: { type: "boolean" },
  examples: { type: "string", value: "N", about: "explain so many records (3 by default)" },

  schema: { type: "string", value: "FILE", about: "check rules against this JSON Schema of the data" },
  example: { type: "string", value: "FILE", about: "check rules against this data, or these records" },
  as: { type: "string", value: "KIND", about: `check each file as one of ${KINDS.join(", ")}` },

  channel: { type: "string", value: "NAME", about: "run only the active workflows of this channel" },
  bucket: { type: "string", value: "N", about: "from 0 to 99, for workflows that have a rollout" },
  secrets: { type: "string", value: "FILE", about: "the object that a workflow's secret operator reads" },
  trace: { type: "boolean", about: "print each step instead of the message" },

  format: { type: "string", value: "NAME", about: "report as a table (the default), json or csv" },
  csv: { type: "boolean", about: "report as CSV" },
  "allow-unknown": { type: "boolean", about: "pass over fields that the schema does not have" },
  "primary-key": { type: "string", value: "FIELD", about: "whose visit a record is (ptid and the like)" },
  "order-by": { type: "string", value: "FIELD", about: "what orders the visits (visitdate and the like)" },
  earlier: {
    type: "string",
    multiple: true,
    value: "FILE",
    about: "more visits, which are looked up but not checked",
  },
  adcid: { type: "string", value: "ID", about: "this centre's id" },
  adcids: { type: "string", value: "ID,ID", about: "the valid centre ids" },
  rxcuis: { type: "string", value: "FILE", about: "the valid drug codes, one on each line" },

  validations: { type: "string", value: "FILE", about: "check the extraction with these validations" },
  draw: {
    type: "string",
    value: "FILE",
    about: "write an HTML page that shows the lines, anchors and values",
  },
  password: { type: "string", value: "TEXT", about: "open an encrypted PDF" },
  cmaps: { type: "string", value: "FOLDER", about: "the .bcmap files that some East Asian fonts need" },

  json: { type: "boolean", about: "print JSON on one line" },
  encoding: { type: "string", value: "NAME", about: "for text that is not Unicode, such as windows-1250" },
  help: { type: "boolean", short: "h", about: "show this" },
} as const;

export type OptionName = keyof typeof OPTIONS;
type ValueOf<Option> = Option extends { multiple: true }
  ? string[]
  : Option extends { type: "string" }
    ? string
    : boolean;
export type Options = { readonly [Name in OptionName]?: ValueOf<(typeof OPTIONS)[Name]> };

export interface Command {
  /** As the help shows them. One that ends in "..." may be several. */
  readonly files: string;
  readonly about: string;
  readonly options: readonly OptionName[];
  /** What the options mean that differ by command. */
  readonly meanings: { readonly strict: string; readonly filter?: string };
  readonly examples: readonly string[];
  /** Each command is loaded on use, so that none waits for another's libraries. */
  load(): Promise<{ run(files: string[], options: Options): Promise<Exit> }>;
}

export function choiceOf<T extends string>(
  options: Options,
  name: OptionName,
  choices: readonly T[],
): T | undefined {
  const given = options[name] as T | undefined;
  if (given === undefined || choices.includes(given)) return given;
  throw new Error(`--${name} must be one of ${choices.join(", ")}, got ${given}`);
}

export function wholeNumberOf(options: Options, name: OptionName): number | undefined {
  const given = options[name] as string | undefined;
  if (given === undefined) return undefined;
  if (/^\d+$/.test(given)) return Number(given);
  throw new Error(`--${name} must be a whole number, got ${given}`);
}
