// What the worker tells the page. Values come as text, and all is bounded, so that drawing it is always quick.

import type { TextName } from "./state.js";

export interface Mark {
  editor: TextName;
  severity: "error" | "warning";
  message: string;
  /** A JSON Pointer, or else a line and a column from 1. */
  place: string | { line: number; column: number };
}

export interface Outcome {
  text: string;
  tone: Tone;
}

export type Tone = "true" | "false" | "error" | "plain";

export interface TreeNode {
  id: number;
  pointer: string;
  /** Its part in its parent: a template's key, "then", "else". */
  role?: string;
  label: string;
  /** Its value, if it is a deciding condition. */
  verdict?: Outcome;
  children: TreeNode[];
}

export interface RuleStep {
  node: number;
  value: Outcome;
  /** The data in scope. */
  context: string;
  iteration?: string;
}

export interface TaskReport {
  id: string;
  function: string;
  status: "ran" | "failed" | "skipped" | "not reached";
  changes: { path: string; before?: string; after?: string }[];
  messages: string[];
  /** The message's context after it. */
  context?: string;
}

export interface FlowReport {
  id: string;
  status: "ran" | "skipped" | "not reached";
  tasks: TaskReport[];
}

export interface Report {
  result: Outcome;
  marks: Mark[];
  /** What was left out, and why. */
  omissions: string[];
  reasons: { pointer: string; text: string; tone: Tone }[];
  tree?: TreeNode;
  /** Undefined when there is no trace. */
  steps?: RuleStep[];
  flows: FlowReport[];
}

export function reportOf(text: string, tone: Tone, more?: Partial<Report>): Report {
  return { result: { text, tone }, marks: [], omissions: [], reasons: [], flows: [], ...more };
}
