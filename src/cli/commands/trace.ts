import type { RuleNode, TracedResult } from "wasmlogic";
import { stringifyExact } from "../../common/exact-json.js";
import { Exit, type Options } from "../command.js";
import { aligned, inert, printJson, printLines, shortened } from "../output/terminal.js";
import { valueText } from "../output/tree.js";
import { readOne } from "../rules/data.js";
import { engineFor, readRule } from "../rules/engine.js";

function stepLines(root: RuleNode, { steps, result, error }: TracedResult): string[] {
  const labels = new Map<number, string>();
  function label(node: RuleNode, indent: string): void {
    if (node.isLiteral) return;
    labels.set(node.id, indent + shortened(node.text, 60));
    for (const operand of node.operands) label(operand, indent.length < 20 ? `${indent}  ` : indent);
  }
  label(root, "");
  const rows = steps
    .filter(({ node_id }) => labels.has(node_id))
    .map((step, i) => [
      `${i + 1}`,
      step.iteration_index === undefined ? "" : `item ${step.iteration_index + 1}/${step.iteration_total}`,
      labels.get(step.node_id) ?? "",
      step.error === null ? `→ ${valueText(step.result)}` : `failed: ${step.error}`,
    ]);
  return [
    ...aligned(rows),
    ...(error === undefined ? [inert(`The result is ${stringifyExact(result)}.`)] : []),
  ];
}

export async function run([ruleFile, dataFile]: string[], options: Options): Promise<Exit> {
  const { rule } = await readRule(await engineFor(options), ruleFile, options);
  const trace = rule.trace((await readOne(dataFile, rule.variables, options)).data);
  await (options.json ? printJson(trace, options) : printLines(stepLines(rule.outline(), trace)));
  if (trace.error !== undefined) throw new Error(trace.error);
  return Exit.Success;
}
