import { stringifyExact } from "../../common/exact-json.js";
import { Exit, type Options } from "../command.js";
import { inert, printJson, printLines } from "../output/terminal.js";
import { treeLines } from "../output/tree.js";
import { readOne } from "../rules/data.js";
import { again, engineFor, readRule } from "../rules/engine.js";

/** A trace repeats the data at each step, which is too much to pay for the values beside the tree. */
const LARGEST_TRACED = 200_000;

export async function run([ruleFile, dataFile]: string[], options: Options): Promise<Exit> {
  const { rule } = await readRule(await engineFor(options), ruleFile, options);
  const { data, length } = await readOne(dataFile, rule.variables, options);
  const explanation = rule.explain(data);
  if (options.json) {
    await printJson(explanation, options);
  } else {
    const { reasons, result } = explanation;
    const trace = length <= LARGEST_TRACED ? again(() => rule.trace(data)) : undefined;
    await printLines([
      ...treeLines(rule.outline(), reasons, trace?.error === undefined ? trace?.steps : undefined),
      "",
      inert(`The result is ${stringifyExact(result)}${reasons.length > 0 ? ", because:" : "."}`),
      ...reasons.map((reason) => `  ${inert(reason.text)}`),
    ]);
  }
  return Exit.Success;
}
