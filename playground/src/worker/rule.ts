import {
  type Data,
  DataLogic,
  type DataLogicOptions,
  type Json,
  type LogicError,
  parseExpression,
  type Reason,
  type Rule,
  type TraceStep,
} from "wasmlogic";
import { parseExact, stringifyExact } from "../../../src/common/exact-json.js";
import { isObject } from "../../../src/common/objects.js";
import { type Mark, type Outcome, type Report, reportOf, type RuleStep } from "../report.js";
import type { State } from "../state.js";
import { brief, indented, InputError, LONG, MOST_LISTED, outcomeOf, parse, shortened } from "./text.js";
import { treeOf } from "./tree.js";

const MOST_STEPS = 20_000;

function resultOf(text: string): Outcome {
  if (text === "true" || text === "false") return { text, tone: text };
  // A JavaScript object would put keys such as "2" first, and a number has no room for 1e999.
  const canIndent = text.length < LONG && stringifyExact(parseExact(text)) === text;
  return { text: canIndent ? indented(parseExact(text)) : shortened(text, LONG), tone: "plain" };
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

export function optionsOf({ dialect, template, strict, definitions = "" }: State): DataLogicOptions {
  const options = { dialect, templating: template, strict, bigints: true };
  if (definitions.trim() === "") return options;
  const rules = parse("definitions", definitions);
  if (isObject(rules)) return { ...options, definitions: rules };
  throw new InputError(
    "definitions",
    'The definitions must be an object, such as {"adult": {">=": [{"var": "age"}, 18]}}',
  );
}

/** The rule, and its JSON. */
export function readRule({ rule: typed, notation }: State): { rule: Json; source: string } {
  if (notation !== "text") return { rule: parse("rule", typed), source: typed };
  try {
    const rule = parseExpression(typed);
    return { rule, source: stringifyExact(rule) };
  } catch (error) {
    throw new InputError("rule", (error as Error).message);
  }
}

/** The data stands as the example, so a path that it lacks is marked. */
function marksOn(rule: Json, data: Json, engine: DataLogic): Mark[] {
  return engine
    .check(rule, { example: data })
    .slice(0, MOST_LISTED)
    .map(({ pointer, severity, message }) => ({
      editor: "rule",
      severity,
      message: shortened(message.replace(/ in the example(?=$|[:, ])/, " in the data")),
      place: pointer,
    }));
}

export function reportOnRule(state: State): Report {
  const engine = new DataLogic(optionsOf(state));
  const { rule: written, source } = readRule(state);
  const dataText = state.data.trim() === "" ? "null" : state.data;
  const marks = marksOn(written, parse("data", dataText), engine);

  let report: Report;
  let rule: Rule | undefined;
  try {
    rule = engine.parseLogic(source);
    const { text, tone } = resultOf(rule.evaluateText(dataText));
    report = reportOf(text, tone, { marks });
  } catch (error) {
    const { pointer, type } = error as LogicError;
    const message = shortened((error as Error).message);
    if (
      pointer !== undefined &&
      !marks.some(({ place, severity }) => place === pointer && severity === "error")
    )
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
