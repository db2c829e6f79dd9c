import { LogicError, type Rule } from "wasmlogic";
import { counted } from "../../common/text.js";
import { Exit, type Options } from "../command.js";
import { about, chunksOf, extensionOf, hasLines, nameOf, sizeOf } from "../input/files.js";
import { readData, readRule, seemsJsonLines } from "../input/json.js";
import { blocksOfLines } from "../input/lines.js";
import { clearProgress, inert, isOutputClosed, note, printData, showProgress } from "../output/terminal.js";

async function* withProgress(file: string): AsyncGenerator<Buffer> {
  const size = sizeOf(file);
  let read = 0;
  for await (const chunk of chunksOf(file)) {
    yield chunk;
    if (size > 0) showProgress(Math.min((read += chunk.length) / size, 1));
  }
  clearProgress();
}

async function evaluateLines(rule: Rule, file: string, { filter, encoding }: Options): Promise<Exit> {
  let [bad, first] = [0, ""];
  function onError({ message }: LogicError, line: number): boolean {
    const hint = message.includes("invalid UTF-8")
      ? ". If the file is Windows-1252, pass --encoding windows-1252"
      : "";
    if (bad++ === 0) first = `line ${line}: ${message}${hint}`;
    if (!filter) return true;
    // Among records, an error line would pass for one.
    clearProgress();
    process.stderr.write(`${inert(JSON.stringify({ error: message, line }))}\n`);
    return false;
  }
  for await (const { block, firstLine } of blocksOfLines(withProgress(file), encoding)) {
    await printData(rule.evaluateLines(block, { firstLine, filter, onError }));
    if (isOutputClosed) break;
    if (filter && firstLine === 1 && /^\s*\[\s*(\{|$)/.test(block.toString("latin1", 0, 100)))
      note(`${nameOf(file)}: it starts as a JSON array, but --filter takes each line as one record`);
  }
  if (bad === 0) return Exit.Success;
  note(`${nameOf(file)}: ${counted(bad, "bad record")}. The first is on ${first}`);
  return Exit.Error;
}

export async function run([ruleFile, dataFile]: string[], options: Options): Promise<Exit> {
  const rule = await readRule(ruleFile, options);
  if (options.filter && !options.lines && extensionOf(dataFile) === "json")
    throw new Error(`${dataFile}: --filter reads JSON Lines. If that is what the file holds, add --lines`);
  if (options.filter || hasLines(dataFile, options))
    return about(dataFile, () => evaluateLines(rule, dataFile, options));

  const data = await readData(dataFile, options);
  try {
    await printData(`${rule.evaluateText(data)}\n`);
    return Exit.Success;
  } catch (error) {
    if (!(error instanceof LogicError) || error.type !== "Parse Error") throw error;
    const hint = seemsJsonLines(data) ? ". For JSON Lines, add --lines" : "";
    throw new Error(`${nameOf(dataFile)}: ${error.message}${hint}`);
  }
}
