import type { Json } from "./json.js";

export interface OperatorContext {
  /** The current data: the document, or inside an iterator the item. It is a copy, unless objects are live. */
  readonly data: Json;
}

/** A function gets its arguments' values. A lazy operator gets functions that compute them, on any data. */
export type Operator =
  | ((args: Json[], context: OperatorContext) => Json)
  | { lazy: (args: ((data?: Json) => Json)[], context: OperatorContext) => Json };
