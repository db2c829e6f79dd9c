import {
  type Datastore,
  type FormProblem,
  type FormRecord,
  FormValidator,
  MemoryDatastore,
} from "wasmlogic/forms";
import { counted, messageOf } from "../../common/text.js";
import { choiceOf, Exit, type Options } from "../command.js";
import { about, nameOf, readText } from "../input/files.js";
import { readRecords } from "../input/records.js";
import type { Row } from "../input/row.js";
import { FORMATS, type FormReport } from "../output/form-report.js";
import { note, showProgress } from "../output/terminal.js";

const listIn = (text: string): string[] => text.split(/[\s,;]+/).filter(Boolean);

async function datastoreOf(visits: FormRecord[], options: Options): Promise<Datastore> {
  const { rxcuis: file, adcids, adcid: ownAdcid, "primary-key": primaryKey, "order-by": orderBy } = options;
  const unknown = [primaryKey, orderBy].find(
    (name) => name && visits.length > 0 && !visits.some((visit) => Object.hasOwn(visit, name)),
  );
  if (unknown) throw new Error(`no record has the field ${unknown}`);
  const rxcuis = file === undefined ? undefined : listIn(await about(file, () => readText(file, options)));
  const codes = { rxcuis, adcids: adcids === undefined ? undefined : listIn(adcids), ownAdcid };
  try {
    return new MemoryDatastore(visits, { ...codes, primaryKey, orderBy });
  } catch {
    // The records are not visits, which matters only if a rule asks for an earlier one.
    const { isValidRxcui, isValidAdcid } = new MemoryDatastore([], codes);
    return { isValidRxcui, isValidAdcid };
  }
}

/** `isChecked` is false when the verdict says nothing about the record. */
async function checkRow(
  validator: FormValidator,
  row: Row,
): Promise<{ problems: FormProblem[]; isChecked: boolean }> {
  try {
    if ("fault" in row) throw new Error(row.fault);
    const { problems, systemFailure } = await validator.validate(row.record);
    return { problems, isChecked: !systemFailure };
  } catch (error) {
    const text = messageOf(error);
    return {
      problems: [{ field: "", rule: "unchecked", value: null, otherFields: [], text, message: text }],
      isChecked: false,
    };
  }
}

export async function run([schemaFile, recordsFile]: string[], options: Options): Promise<Exit> {
  const format =
    choiceOf(options, "format", ["table", "json", "csv"]) ??
    (options.json ? "json" : options.csv ? "csv" : "table");
  const schema = await about(schemaFile, () => readText(schemaFile, options));
  const { fields, warnings } = await about(schemaFile, () => new FormValidator(schema));
  for (const { message } of warnings) note(`${nameOf(schemaFile)}: warning: ${message}`);
  if (options.strict && warnings.length > 0) return Exit.Error;

  const rows = await about(recordsFile, () => readRecords(recordsFile, fields, options));
  const datastore = await datastoreOf(
    rows.flatMap((row) => ("record" in row ? [row.record] : [])),
    options,
  );
  const validator = new FormValidator(schema, { datastore, strict: !options["allow-unknown"] });
  const report: FormReport = { records: rows.length, invalid: 0, problems: [] };
  let unchecked = 0;
  for (const [i, row] of rows.entries()) {
    const { problems, isChecked } = await checkRow(validator, row);
    for (const problem of problems) report.problems.push({ row: row.row, ...problem });
    report.invalid += Number(problems.length > 0);
    unchecked += Number(!isChecked);
    showProgress(i / rows.length);
  }

  await FORMATS[format](report);
  note(
    `${counted(report.problems.length, "problem")} in ${report.invalid} of ${counted(rows.length, "record")}`,
  );
  if (report.problems.some(({ rule }) => rule === "unknown"))
    note("--allow-unknown passes over fields that the schema does not have");
  if (unchecked === 0) return report.invalid > 0 ? Exit.FailedCheck : Exit.Success;
  const hasReadAll = rows.every((row) => "record" in row);
  const hint = hasReadAll
    ? ". Rules on earlier visits or codes may need options: see wasmlogic forms --help"
    : "";
  note(`${counted(unchecked, "record")} could not be checked${hint}`);
  return Exit.Error;
}
