import type { DataLogic, Json, Rule } from "wasmlogic";
import { parseExact, stringifyExact } from "../../common/exact-json.js";
import type { JsonObject } from "../../common/objects.js";
import { counted, messageOf } from "../../common/text.js";
import { Exit, type Options } from "../command.js";
import { about } from "../input/files.js";
import { parseJson } from "../input/json.js";
import { aligned, inert, note, paint, printJson, printLines, shortened } from "../output/terminal.js";
import { type Case, CASE_KEYS, caseFromJson, caseFromRow, firstDifference, passes } from "../rules/cases.js";
import { type Branch, Coverage } from "../rules/coverage.js";
import { dataFormatOf, type Documents, openDocuments } from "../rules/data.js";
import { again, engineFor, readRule, variablesOf } from "../rules/engine.js";
import { type Outcome, outcomeJson, outcomeOf, outcomeText, reasonsFor } from "../rules/outcome.js";
import { UnseenPaths } from "../rules/unseen-paths.js";

const LONGEST_VALUE = 200;

interface Failure extends Case {
  /** The case's place in its file, and what that counts. */
  readonly row: number;
  readonly unit: string;
  readonly outcome: Outcome;
  readonly reasons: string[];
}

interface Report {
  passed: number;
  readonly failures: Failure[];
  readonly coverage: Coverage;
}

async function* casesIn(documents: Documents): AsyncGenerator<Case & { row: number }> {
  for await (const rows of documents.batches()) {
    for (const record of rows) {
      try {
        const written = parseJson(documents.jsonOf(record));
        // As in the JSONLogic suites, a text among the cases is a heading.
        if (typeof written === "string") continue;
        yield {
          row: record.row,
          ...(documents.header ? caseFromRow(written as JsonObject) : caseFromJson(written)),
        };
      } catch (error) {
        throw new Error(`${documents.unit} ${record.row}: ${messageOf(error)}`);
      }
    }
  }
}

async function runCases(engine: DataLogic, rule: Rule, file: string, documents: Documents): Promise<Report> {
  const report: Report = { passed: 0, failures: [], coverage: new Coverage(rule.outline()) };
  const unit = documents.unit === "item" ? "case" : documents.unit;
  const unseen = new UnseenPaths(variablesOf(rule));
  for await (const testCase of casesIn(documents)) {
    unseen.add(testCase.data);
    const outcome = outcomeOf(rule, testCase.data);
    if (passes(testCase, outcome, documents.header !== undefined)) report.passed++;
    else
      report.failures.push({
        ...testCase,
        unit,
        outcome,
        reasons: reasonsFor(engine, rule, testCase.data, outcome),
      });
    const data = engine.parseData(testCase.data);
    const trace = again(() => rule.trace(data));
    data.free();
    report.coverage.add(trace?.steps ?? []);
    if (!trace || (trace.error !== undefined && !outcome.error))
      note(
        `${unit} ${testCase.row} is too large to trace, so it may take branches that are listed as not taken`,
      );
  }
  if (report.passed + report.failures.length === 0) throw new Error("it has no cases");
  // A case in JSON may leave the fields out on purpose, but a table's would have their columns.
  if (unseen.isEveryPath && documents.header)
    throw new Error("nothing was tested. Give each field a column of its own name");
  if (unseen.isEveryPath) unseen.note(file);
  return report;
}

function expectation(expected: { result: Json } | { error: Json }): string {
  if ("result" in expected) return shortened(stringifyExact(expected.result), LONGEST_VALUE);
  return expected.error === true ? "an error" : `the error ${stringifyExact(expected.error)}`;
}

function failureLines({ row, unit, description, expected, outcome, reasons }: Failure): string[] {
  const difference =
    "result" in expected && !outcome.error && firstDifference(expected.result, parseExact(outcome.result));
  return [
    `${paint("red", "FAIL")} ${inert(`${unit} ${row}${description ? `: ${description}` : ""}`)}`,
    inert(`  expected ${expectation(expected)}, got ${outcomeText(outcome, LONGEST_VALUE)}`),
    ...(difference ? [inert(`  ${shortened(difference, LONGEST_VALUE)}`)] : []),
    ...reasons.map((reason) => `    ${inert(reason)}`),
    "",
  ];
}

function branchLines(untaken: readonly Branch[]): string[] {
  if (untaken.length === 0) return [];
  const rows = aligned(untaken.map(({ pointer, text }) => [pointer || "the rule", text]));
  return [paint("yellow", "Branches that no case took:"), ...rows.map((row) => `  ${row}`), ""];
}

export async function run([ruleFile, file]: string[], options: Options): Promise<Exit> {
  const engine = await engineFor(options);
  const { rule } = await readRule(engine, ruleFile, options);
  const { passed, failures, coverage } = await about(file, async () => {
    const format = await dataFormatOf(file, CASE_KEYS, options);
    return runCases(
      engine,
      rule,
      file,
      await openDocuments(file, format, variablesOf(rule), options, CASE_KEYS),
    );
  });
  const branches = coverage.branches();
  const untaken = branches.filter(({ isTaken }) => !isTaken);
  if (options.json) {
    const listed = failures.map(({ row, description, expected, outcome, reasons }) => {
      return { case: row, description, expected, got: outcomeJson(outcome), reasons };
    });
    const untakenBranches = untaken.map(({ pointer, text }) => ({ pointer, text }));
    await printJson({ passed, failed: failures.length, failures: listed, untakenBranches }, options);
  } else {
    const summary = `${counted(passed + failures.length, "case")}: ${passed} passed, ${failures.length} failed`;
    await printLines([...failures.flatMap(failureLines), ...branchLines(untaken), summary]);
  }
  return failures.length > 0 ? Exit.FailedCheck : Exit.Success;
}
