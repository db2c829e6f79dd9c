export const DIALECTS = ["datalogic", "community", "json-logic-js", "json-logic-engine", "flagd"] as const;
export const VIEWS = ["rule", "workflow"] as const;
export const TEXTS = ["rule", "data", "workflows", "payload", "definitions"] as const;

export type TextName = (typeof TEXTS)[number];

/** All that a link holds. The texts are as typed, so they need not be JSON. */
export interface State extends Record<Exclude<TextName, "definitions">, string> {
  view: (typeof VIEWS)[number];
  dialect: (typeof DIALECTS)[number];
  template: boolean;
  strict: boolean;
  /** The rule is written as text. Without it, it is JSON. */
  notation?: "text";
  /** A JSON object of the rules that `$ref` names. */
  definitions?: string;
}

/** What a link leaves out is as here. Stored links rely on it, so it never changes. */
export const BLANK: State = {
  view: "rule",
  dialect: "datalogic",
  template: false,
  strict: false,
  rule: "",
  data: "",
  workflows: "",
  payload: "",
};
