import type { Rule } from "wasmlogic";
import { counted, messageOf } from "../../common/text.js";
import { Exit, type Options, wholeNumberOf } from "../command.js";
import { about, noteOn } from "../input/files.js";
import { recordPrinter } from "../output/records.js";
import {
  aligned,
  inert,
  isOutputClosed,
  listed,
  note,
  paint,
  printJson,
  printLines,
} from "../output/terminal.js";
import type { Row } from "../records/row.js";
import { BadRecords } from "../rules/bad-records.js";
import { Changes, type Difference } from "../rules/changes.js";
import { dataFormatOf, type Documents, openDocuments } from "../rules/data.js";
import { engineFor, readRule, variablesOf } from "../rules/engine.js";
import { outcomeJson, outcomeOf, outcomeText, reasonsFor } from "../rules/outcome.js";
import { UnseenPaths } from "../rules/unseen-paths.js";

const USUAL_EXAMPLES = 3;
const PAIRS_SHOWN = 20;

interface Comparison {
  readonly unit: string;
  readonly changes: Changes;
  readonly bad: BadRecords;
  /** Those that both rules ran on. */
  records: number;
}

type Explained = Difference & { readonly reasons: readonly string[][] };

async function compare(
  [old, fresh]: Rule[],
  file: string,
  documents: Documents,
  unseen: UnseenPaths,
  options: Options,
): Promise<Comparison> {
  const { unit } = documents;
  const changes = new Changes(wholeNumberOf(options, "examples") ?? USUAL_EXAMPLES);
  const comparison: Comparison = { unit, changes, bad: new BadRecords(file), records: 0 };
  let [failedAlike, firstFailure] = [0, ""];
  function differs(record: Row): boolean {
    const { row } = record;
    try {
      const json = documents.jsonOf(record);
      const [before, after] = [outcomeOf(old, json), outcomeOf(fresh, json)];
      comparison.records++;
      unseen.add(json);
      if (changes.add({ row, json, before, after })) return true;
      if (before.error && failedAlike++ === 0) firstFailure = `${unit} ${row}: ${before.error.message}`;
    } catch (error) {
      comparison.bad.add(`${unit} ${row}`, messageOf(error));
    }
    return false;
  }
  const printRecords = options.filter ? await recordPrinter(documents) : undefined;
  for await (const rows of documents.batches()) {
    const changed = rows.filter(differs);
    await printRecords?.(changed);
    if (isOutputClosed) break;
  }
  if (comparison.records + comparison.bad.count === 0) throw new Error("it has no records");
  if (unseen.isEveryPath && changes.count === 0)
    throw new Error(`${unseen.message}, so nothing was compared`);
  if (failedAlike > 0 && failedAlike === comparison.records)
    throw new Error(
      `both rules fail on every record, so nothing was compared. The first is on ${firstFailure}`,
    );
  if (!documents.header) unseen.note(file);
  if (failedAlike > 0)
    noteOn(
      file,
      `both rules fail alike on ${counted(failedAlike, "record")}. The first is on ${firstFailure}`,
    );
  return comparison;
}

function tableLines({ unit, changes }: Comparison): string[] {
  const shown = changes.list().slice(0, PAIRS_SHOWN);
  if (shown.length === 0) return [];
  const [heading, ...lines] = aligned([
    ["Records", "Old", "New", `${unit[0].toUpperCase()}${unit.slice(1)}s`],
    ...shown.map(({ count, rows, examples: [{ before, after }] }) => [
      `${count}`,
      outcomeText(before, 40),
      outcomeText(after, 40),
      listed(rows.map(String), count),
    ]),
  ]);
  const rest = changes.count - shown.reduce((sum, { count }) => sum + count, 0);
  return [paint("bold", heading), ...lines, ...(rest > 0 ? [`${rest} more, with other results`] : []), ""];
}

function exampleLines(unit: string, { row, before, after, reasons }: Explained): string[] {
  const sides = [before, after].flatMap((outcome, i) => [
    inert(`  ${i === 0 ? "old" : "new"}: ${outcomeText(outcome, 200)}`),
    ...reasons[i].map((reason) => `    ${inert(reason)}`),
  ]);
  return [paint("bold", `${unit} ${row}`), ...sides, ""];
}

function jsonOf({ records, changes, bad }: Comparison, examples: readonly Explained[]): unknown {
  return {
    records,
    changed: changes.count,
    unread: bad.count,
    changes: changes.list().map(({ count, rows, examples: [{ before, after }] }) => {
      return { old: outcomeJson(before), new: outcomeJson(after), count, rows };
    }),
    otherChanges: changes.others,
    examples: examples.map(({ row, before, after, reasons }) => ({
      row,
      old: { ...outcomeJson(before), reasons: reasons[0] },
      new: { ...outcomeJson(after), reasons: reasons[1] },
    })),
  };
}

export async function run([oldFile, newFile, file]: string[], options: Options): Promise<Exit> {
  // The time that passes between two evaluations is no change of the rule.
  const start = new Date();
  const engine = await engineFor(options, { now: () => start });
  const rules: Rule[] = [];
  for (const ruleFile of [oldFile, newFile]) rules.push((await readRule(engine, ruleFile, options)).rule);
  const paths = [...new Set(rules.flatMap(variablesOf))];
  const comparison = await about(file, async () => {
    const documents = await openDocuments(file, await dataFormatOf(file, paths, options), paths, options);
    return compare(rules, file, documents, new UnseenPaths(paths), options);
  });

  const { unit, changes, records, bad } = comparison;
  const examples = changes.examples().map((example): Explained => {
    const outcomes = [example.before, example.after];
    return {
      ...example,
      reasons: rules.map((rule, i) => reasonsFor(engine, rule, example.json, outcomes[i])),
    };
  });
  const summary = `${changes.count} of ${counted(records, "record")} decided differently`;
  if (options.filter) note(summary);
  else if (options.json) await printJson(jsonOf(comparison, examples), options);
  else
    await printLines([
      ...tableLines(comparison),
      ...examples.flatMap((each) => exampleLines(unit, each)),
      summary,
    ]);
  return bad.exit(changes.count > 0 ? Exit.FailedCheck : Exit.Success);
}
