import { type Data, DataLogic, type Rule, type TraceStep } from "wasmlogic";
import { Exit, type Options } from "../command.js";
import { about } from "../input/files.js";
import { readData, readRule } from "../input/json.js";
import { inert, printJson, printLines } from "../output/terminal.js";
import { treeLines } from "../output/tree.js";

/** A trace repeats the data at each step, which is too much to pay for the values beside the tree. */
const LARGEST_TRACED = 200_000;

function stepsOf(rule: Rule, data: Data): TraceStep[] | undefined {
  const { log } = console;
  // The explanation has run the rule's `log`s already.
  console.log = () => {};
  try {
    const { steps, error } = rule.trace(data);
    return error === undefined ? steps : undefined;
  } catch {
    return undefined;
  } finally {
    console.log = log;
  }
}

export async function run([ruleFile, dataFile]: string[], options: Options): Promise<Exit> {
  const rule = await readRule(ruleFile, options);
  const text = await readData(dataFile, options);
  const data = await about(dataFile, () => new DataLogic().parseData(text));
  const explanation = rule.explain(data);
  if (options.json) {
    await printJson(explanation, options);
  } else {
    const { reasons, result } = explanation;
    await printLines([
      ...treeLines(rule.outline(), reasons, text.length <= LARGEST_TRACED ? stepsOf(rule, data) : undefined),
      "",
      inert(`The result is ${JSON.stringify(result)}${reasons.length > 0 ? ", because:" : "."}`),
      ...reasons.map((reason) => `  ${inert(reason.text)}`),
    ]);
  }
  return Exit.Success;
}
