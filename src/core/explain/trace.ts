// The format of a trace, which is that of @goplasmatic/datalogic.

import type { Json } from "../../../bindings/json.js";

export interface ExpressionNode {
  id: number;
  /** The node's JSON. */
  expression: string;
  children: ExpressionNode[];
}

export interface TraceStep {
  id: number;
  node_id: number;
  /** The operator's name, or "literal", "array" or "object". */
  operator: string;
  /** The values of the operands that ran, in order. */
  input_values: Json[];
  output_value: Json;
  /** The data that the step ran on. */
  context: Json;
  /** The same as `output_value`. */
  result: Json;
  error: string | null;
  iteration_index?: number;
  iteration_total?: number;
}

export interface TracedResult {
  /** Null when the rule failed. */
  result: Json;
  expression_tree: ExpressionNode;
  /** In order of completion. */
  steps: TraceStep[];
  error?: string;
}
