// What all commands share: the exit codes and the options.

export const enum Exit {
  Success,
  FailedCheck,
  Error,
}

/** As `parseArgs` takes them, with what `--help` says. */
export const OPTIONS = {
  dialect: { type: "string", value: "NAME", about: "datalogic (the default), community or json-logic-js" },
  template: { type: "boolean", about: "keep objects that are not operators, as output" },
  strict: { type: "boolean" },
  lines: { type: "boolean", about: "read JSON Lines, as for a .jsonl or .ndjson file" },
  filter: { type: "boolean", about: "print the records of JSON Lines for which the rule holds" },
  channel: { type: "string", value: "NAME", about: "run only the active workflows of this channel" },
  trace: { type: "boolean", about: "print each step instead of the message" },
  format: { type: "string", value: "NAME", about: "report as a table (the default), json or csv" },
  csv: { type: "boolean", about: "report as CSV" },
  "allow-unknown": { type: "boolean", about: "pass over fields that the schema does not have" },
  "primary-key": { type: "string", value: "FIELD", about: "whose visit a record is (ptid and the like)" },
  "order-by": { type: "string", value: "FIELD", about: "what orders the visits (visitdate and the like)" },
  adcid: { type: "string", value: "ID", about: "this centre's id" },
  adcids: { type: "string", value: "ID,ID", about: "the valid centre ids" },
  rxcuis: { type: "string", value: "FILE", about: "the valid drug codes, one on each line" },
  decimal: { type: "string", value: "MARK", about: "comma or point, for a CSV file that leaves it open" },
  dates: { type: "string", value: "ORDER", about: "day-first or month-first, likewise" },
  validations: { type: "string", value: "FILE", about: "check the extraction with these validations" },
  json: { type: "boolean", about: "print JSON on one line" },
  encoding: { type: "string", value: "NAME", about: "for text that is not Unicode, such as windows-1250" },
  help: { type: "boolean", short: "h", about: "show this" },
} as const;

export type OptionName = keyof typeof OPTIONS;
export type Options = {
  readonly [Name in OptionName]?: (typeof OPTIONS)[Name]["type"] extends "string" ? string : boolean;
};

export interface Command {
  readonly files: string;
  readonly about: string;
  readonly options: readonly OptionName[];
  /** What `--strict` means here. */
  readonly strict: string;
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
