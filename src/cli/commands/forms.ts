import { FormValidator } from "wasmlogic/forms";
import { counted } from "../../common/text.js";
import { choiceOf, Exit, type Options } from "../command.js";
import { Checker } from "../forms/checker.js";
import { orderColumn, readCodes, readVisits, requireFields } from "../forms/datastore.js";
import { columnFinder, type Entry, FormRecords } from "../forms/records.js";
import { isOtherFormsRow, redcapColumns } from "../forms/redcap.js";
import { FormReport, type RowProblem } from "../forms/report.js";
import { readSchemas, undeclaredMessage } from "../forms/schemas.js";
import { about, noteOn } from "../input/files.js";
import { listed, note } from "../output/terminal.js";

async function openRecords(file: string, validator: FormValidator, options: Options): Promise<FormRecords> {
  const { fields, needs } = validator;
  const given = [options["primary-key"], options["order-by"]].filter((name) => name !== undefined);
  const read = [...fields, ...needs.undeclaredFields].map(({ name }) => name);
  const records = await FormRecords.open(file, [...read, ...given], options);
  requireFields(records, given);
  records.settle(
    validator,
    needs.lookups.includes("visit") ? orderColumn(records, options) : undefined,
    options,
  );
  const lacking = fields.map(({ name }) => name).filter((name) => !records.names.has(name));
  if (lacking.length > 0 && records.count > 0)
    noteOn(file, `warning: it has no column for ${listed(lacking)}, whose rules get no value to check`);
  return records;
}

/** Gives the number of records that could not be checked. */
async function checkAll(
  records: FormRecords,
  isRecord: (entry: Entry) => boolean,
  checker: Checker,
  report: FormReport,
): Promise<number> {
  let unchecked = 0;
  for await (const entries of records.batches()) {
    const found: RowProblem[] = [];
    for (const entry of entries.filter(isRecord)) {
      const { problems, isValid, isChecked } = await checker.check(entry);
      for (const problem of problems) found.push({ row: entry.row, ...problem });
      report.records++;
      report.invalid += Number(!isValid);
      unchecked += Number(!isChecked);
    }
    report.add(found);
  }
  return unchecked;
}

export async function run(files: string[], options: Options): Promise<Exit> {
  const format = choiceOf(options, "format", ["table", "json", "csv"]);
  const report = new FormReport(format ?? (options.json ? "json" : options.csv ? "csv" : "table"));
  const file = files[files.length - 1];
  const { texts, together } = await readSchemas(files.slice(0, -1), options);
  const { fields, needs, warnings } = together;
  if (options.strict && warnings.length > 0) return Exit.Error;
  for (const field of needs.undeclaredFields) note(`warning: ${undeclaredMessage(field)}`);

  const records = await about(file, () => openRecords(file, together, options));
  const declared = new Set(fields.map(({ name }) => name));
  const redcaps = new Set(redcapColumns(records.names));
  const orderBy = orderColumn(records, options);
  const formColumnsIn = columnFinder(
    (name) => (declared.has(name) || name === orderBy) && !redcaps.has(name),
  );
  const isRecord = (entry: Entry): boolean => !isOtherFormsRow(entry, formColumnsIn(entry.names));
  const isUnknown = (name: string): boolean =>
    !options["allow-unknown"] && !declared.has(name) && !redcaps.has(name);

  const codes = await readCodes(needs, options);
  const visits = needs.lookups.includes("visit")
    ? await readVisits(records, isRecord, together, options)
    : undefined;
  if (options.earlier && !needs.lookups.includes("visit"))
    note("no rule reads an earlier visit, so --earlier is not read");
  const { primaryKey, previousRecord, initialRecord } = visits ?? {};
  const validator = new FormValidator(texts, {
    datastore: { ...codes, primaryKey, previousRecord, initialRecord },
    bigints: true,
  });
  const checker = new Checker(validator, records, visits, isUnknown);
  const unchecked = await about(file, () => checkAll(records, isRecord, checker, report));

  await report.print();
  if (report.records < records.count)
    noteOn(
      file,
      `passed over, as REDCap's rows for other forms: ${counted(records.count - report.records, "row")}`,
    );
  note(`${counted(report.problems, "problem")} in ${report.invalid} of ${counted(report.records, "record")}`);
  if (checker.named.size > 0)
    note(
      "--allow-unknown passes over fields that the schema does not have. Each is named at its first record only",
    );
  if (unchecked === 0) return report.invalid > 0 ? Exit.FailedCheck : Exit.Success;
  note(`${counted(unchecked, "record")} could not be checked`);
  return Exit.Error;
}
