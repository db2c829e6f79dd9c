import { type Data, DataLogic, type LogicError, type Reason, type Rule, type TraceStep } from "wasmlogic";
import { type Mark, type Outcome, type Report, reportOf, type RuleStep } from "../report.js";
import type { State } from "../state.js";
import { brief, indented, LONG, MOST_LISTED, outcomeOf, parse, shortened } from "./text.js";
import { treeOf } from "./tree.js";

const MOST_STEPS = 20_000;

function resultOf(text: string): Outcome {
  if (text === "true" || text === "false") return { text, tone: text };
  // A JavaScript number would round an integer past 2^53.
  const canIndent = text.length < LONG && JSON.stringify(JSON.parse(text)) === text;
  return { text: canIndent ? indented(JSON.parse(text)) : shortened(text, LONG), tone: "plain" };
}

function stepOf({ node_id, result, error, context, iteration_index, iteration_total }: TraceStep): RuleStep {
  return {
    node: node_id,
    value: error === null ? outcomeOf(result) : { text: shortened(error), tone: "error" },
    context: brief(context),
    iteration:
      iteration_index === undefined ? undefined : `item ${iteration_index + 1} of ${iteration_total}`,
  };
}

/** Adds the explanation, the tree and the steps. Each costs more than the result, and may be past a limit. */
function inspect(report: Report, rule: Rule, data: Data): void {
  function attempt(name: string, add: () => void): void {
    try {
      add();
    } catch (error) {
      report.omissions.push(`There is no ${name}. ${shortened((error as Error).message)}`);
    }
  }
  let reasons: Reason[] = [];
  if (report.result.tone !== "error") attempt("explanation", () => ({ reasons } = rule.explain(data)));
  report.reasons = reasons.slice(0, MOST_LISTED).map(({ pointer, text, result }) => ({
    pointer,
    text: shortened(text, 1000),
    tone: outcomeOf(result).tone,
  }));
  if (reasons.length > MOST_LISTED)
    report.omissions.push(`${MOST_LISTED} of ${reasons.length} reasons are listed.`);

  attempt("trace", () => {
    const { tree, drawn, isCut } = treeOf(rule.outline(), reasons);
    report.tree = tree;
    if (isCut) report.omissions.push(`Only the first ${drawn.size} parts of the rule are drawn.`);
    const trace = rule.trace(data);
    const steps = trace.steps.filter(({ node_id }) => drawn.has(node_id));
    if (steps.length === 0 && trace.error) throw new Error(trace.error);
    if (steps.length > MOST_STEPS)
      throw new Error(`It has ${steps.length} steps, and the most shown is ${MOST_STEPS}.`);
    report.steps = steps.map(stepOf);
  });
}

export function reportOnRule({ rule: ruleText, data, dialect, template, strict }: State): Report {
  const engine = new DataLogic({ dialect, templating: template, strict });
  const marks = engine
    .check(parse("rule", ruleText))
    .slice(0, MOST_LISTED)
    .map(({ pointer, severity, message }): Mark => ({
      editor: "rule",
      severity,
      message: shortened(message),
      place: pointer,
    }));
  const dataText = data.trim() === "" ? "null" : data;
  parse("data", dataText);

  let report: Report;
  let rule: Rule | undefined;
  try {
    rule = engine.parseLogic(ruleText);
    const { text, tone } = resultOf(rule.evaluateText(dataText));
    report = reportOf(text, tone, { marks });
  } catch (error) {
    const { pointer, type } = error as LogicError;
    const message = shortened((error as Error).message);
    if (pointer !== undefined && !marks.some(({ place }) => place === pointer))
      marks.push({ editor: "rule", severity: "error", message, place: pointer });
    report = reportOf(message, "error", { marks });
    // Tracing would only run into the limit again.
    if (/^Limit/i.test(type)) return report;
  }
  if (rule) {
    const parsed = engine.parseData(dataText);
    inspect(report, rule, parsed);
    for (const handle of [parsed, rule]) handle.free();
  }
  return report;
}
