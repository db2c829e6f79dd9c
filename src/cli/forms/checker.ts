// Checks a file's records one by one. The validator gets only the columns that a rule can see.

import type { FormProblem, FormValidator } from "wasmlogic/forms";
import { getOwn } from "../../common/objects.js";
import { messageOf } from "../../common/text.js";
import { columnFinder, type Entry, type FormRecords } from "./records.js";
import type { Visits } from "./visits.js";

export interface Verdict {
  readonly problems: FormProblem[];
  readonly isValid: boolean;
  /** False when the verdict says nothing about the record. */
  readonly isChecked: boolean;
}

/** The validator's words for what it was not given speak of a datastore, which the command's user never sees. */
const LACKING: Readonly<Record<string, string>> = {
  ADCID: "--adcid or --adcids",
  "RXNORM codes": "--rxcuis",
  "temporal rules": "--primary-key and --order-by",
};

function inCommandsWords(problem: FormProblem): FormProblem {
  const options = getOwn(LACKING, /not set, cannot validate (.*)$/.exec(problem.message)?.[1] ?? "");
  const text = options
    ? `The form cannot be checked without ${options}.`
    : problem.text.replace(/Datastore failed in \w+: /, "");
  return { ...problem, text };
}

export class Checker {
  /** The unknown fields that have been reported. Each makes every record invalid, but is named at the first. */
  readonly named = new Set<string>();
  private readonly unknownIn: (names: Entry["names"]) => number[];
  private readonly newColumnFinder: () => (names: Entry["names"]) => number[];
  private columnsIn: (names: Entry["names"]) => number[];

  constructor(
    private readonly validator: FormValidator,
    private readonly records: FormRecords,
    private readonly visits: Visits | undefined,
    private readonly isUnknown: (name: string) => boolean,
  ) {
    const { fields, needs } = validator;
    const read = new Set([...fields, ...needs.undeclaredFields].map(({ name }) => name));
    if (visits) read.add(visits.primaryKey).add(visits.orderBy);
    this.unknownIn = columnFinder(isUnknown);
    this.newColumnFinder = () =>
      columnFinder((name) => needs.readsAnyField || read.has(name) || this.isNews(name));
    this.columnsIn = this.newColumnFinder();
  }

  private isNews(name: string): boolean {
    return this.isUnknown(name) && !this.named.has(name);
  }

  async check(entry: Entry): Promise<Verdict> {
    try {
      if (entry.fault) throw new Error(entry.fault);
      const record = this.records.recordOf(entry, this.columnsIn(entry.names));
      this.visits?.turnTo(record);
      const result = await this.validator.validate(record);
      if (result.systemFailure)
        return { problems: result.problems.map(inCommandsWords), isValid: false, isChecked: false };
      const problems = result.problems.filter(({ rule, field }) => rule !== "unknown" || this.isNews(field));
      const unknown = problems.filter(({ rule }) => rule === "unknown");
      for (const { field } of unknown) this.named.add(field);
      if (unknown.length > 0) this.columnsIn = this.newColumnFinder();
      const isValid = problems.length === 0 && this.unknownIn(entry.names).length === 0;
      return { problems, isValid, isChecked: true };
    } catch (error) {
      const text = messageOf(error);
      const problem = { field: "", rule: "unchecked", value: null, otherFields: [], text, message: text };
      return { problems: [problem], isValid: false, isChecked: false };
    }
  }
}
