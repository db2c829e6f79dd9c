// What every entry point of the core exports.

export type { InitInput, InitOutput, SyncInitInput } from "../../bindings/loading/input.js";
export { initSync } from "../../bindings/loading/loader.js";
export { CompiledRule, evaluate, evaluate_with_trace } from "./mirror.js";

export type { Json } from "../../bindings/json.js";
export type { LinesOptions } from "../../bindings/lines.js";
export { LogicError } from "../../bindings/logic-error.js";
export type { Operator, OperatorContext } from "../../bindings/operator-types.js";
export type { Limits } from "../../bindings/limits.js";
export { DataLogic } from "./typed/data-logic.js";
export { Data } from "./typed/data.js";
export type { Logic, Operation } from "./typed/logic.js";
export type { DataLogicOptions } from "./typed/options.js";
export { RuleSet } from "./typed/rule-set.js";
export { Rule } from "./typed/rule.js";

export { expressionRanges, parseExpression } from "./expression/parser.js";

export type { CheckOptions } from "./explain/check/options.js";
export type { Problem } from "./explain/check/problems.js";
export type { Explanation, Reason } from "./explain/explanation.js";
export type { RuleNode } from "./explain/outline.js";
export type { ExpressionNode, TracedResult, TraceStep } from "./explain/trace.js";
