import type { Rule } from "wasmlogic";
import { messageOf } from "../../common/text.js";
import { Exit, type Options } from "../command.js";
import { about, extensionOf, nameOf, noteOn } from "../input/files.js";
import { isParseError, parsing, seemsJsonLines } from "../input/json.js";
import { blocksOfLines } from "../input/lines.js";
import { withProgress } from "../input/source.js";
import { recordPrinter } from "../output/records.js";
import { clearProgress, inert, isOutputClosed, printData } from "../output/terminal.js";
import type { Row } from "../records/row.js";
import { BadRecords } from "../rules/bad-records.js";
import {
  dataFormatOf,
  type Documents,
  noteWrittenDates,
  openDocuments,
  readDocument,
  readsFields,
  rewritesJson,
} from "../rules/data.js";
import { engineFor, readRule, variablesOf } from "../rules/engine.js";
import { UnseenPaths } from "../rules/unseen-paths.js";

const BYTES_SAMPLED = 1 << 14;

/** Among records, an error line would pass for one. */
function printAside(line: string): void {
  clearProgress();
  process.stderr.write(`${inert(line)}\n`);
}

/** JSON Lines that need no rewriting go to the engine as bytes, and a pipe is answered as it is written. */
async function evaluateLines(rule: Rule, file: string, options: Options): Promise<Exit> {
  const { filter, encoding } = options;
  const bad = new BadRecords(file);
  function onError({ message }: Error, line: number): boolean {
    bad.add(`line ${line}`, message);
    if (filter) printAside(JSON.stringify({ error: message, line }));
    return !filter;
  }
  for await (const { block, firstLine } of blocksOfLines(withProgress(file), encoding)) {
    await printData(rule.evaluateLines(block, { firstLine, filter, onError }));
    if (isOutputClosed) break;
    if (firstLine > 1) continue;
    const start = block.toString("utf8", 0, BYTES_SAMPLED);
    noteWrittenDates(file, start, variablesOf(rule), options);
    if ((filter || readsFields(variablesOf(rule))) && /^\s*\[\s*(\{|$)/.test(start))
      noteOn(file, "it starts as a JSON array, but each line is taken as one record. --each takes its items");
  }
  return bad.exit(Exit.Success);
}

/** Under --filter, `rule` gives true or false. */
async function evaluateEach(
  rule: Rule,
  file: string,
  documents: Documents,
  { filter }: Options,
): Promise<Exit> {
  const { unit } = documents;
  const bad = new BadRecords(file);
  // A table's header has told already.
  const unseen = new UnseenPaths(documents.header ? [] : variablesOf(rule));
  function resultOf(record: Row): string {
    try {
      const json = documents.jsonOf(record);
      const result = rule.evaluateText(json);
      unseen.add(json);
      return result;
    } catch (error) {
      bad.add(`${unit} ${record.row}`, messageOf(error));
      const line = JSON.stringify({ error: messageOf(error), [unit]: record.row });
      if (filter) printAside(line);
      return line;
    }
  }
  const printRecords = filter && (await recordPrinter(documents));
  for await (const rows of documents.batches()) {
    if (printRecords) await printRecords(rows.filter((row) => resultOf(row) === "true"));
    else await printData(rows.map((row) => `${resultOf(row)}\n`).join(""));
    if (isOutputClosed) break;
  }
  if (bad.count === 0) unseen.note(file);
  return bad.exit(Exit.Success);
}

async function evaluateDocument(rule: Rule, file: string, options: Options): Promise<Exit> {
  const advice = "--each runs it on each item";
  const data = await about(file, () => readDocument(file, variablesOf(rule), options, advice));
  try {
    await printData(`${parsing(data, () => rule.evaluateText(data))}\n`);
    return Exit.Success;
  } catch (error) {
    if (!isParseError(error)) throw error;
    const hint = seemsJsonLines(data) ? ". For JSON Lines, add --lines" : "";
    throw new Error(`${nameOf(file)}: ${error.message}${hint}`);
  }
}

export async function run([ruleFile, file]: string[], options: Options): Promise<Exit> {
  const engine = await engineFor(options);
  const { rule, text } = await readRule(engine, ruleFile, options);
  let format = await about(file, () => dataFormatOf(file, variablesOf(rule), options));
  if (format === "json" && !options.each) {
    if (!options.filter) return evaluateDocument(rule, file, options);
    if (["json", "yaml", "yml"].includes(extensionOf(file)))
      throw new Error(
        `${nameOf(file)}: --filter takes records. For an array, add --each. For JSON Lines, add --lines`,
      );
    format = "lines";
  }
  return about(file, async () => {
    if (format === "lines" && !rewritesJson(options)) return evaluateLines(rule, file, options);
    const documents = await openDocuments(file, format, variablesOf(rule), options);
    return evaluateEach(
      options.filter ? engine.parseLogic(`{"!!":[${text}]}`) : rule,
      file,
      documents,
      options,
    );
  });
}
