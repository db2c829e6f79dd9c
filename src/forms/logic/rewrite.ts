// Rewrites a formula of NACC's dialect as a rule for the engine. The rule's data is an array that holds the
// value of each field that it names, after one place for the whole record, which computed paths need.

import type { Json } from "wasmlogic";
import type { Dict, Value } from "../python/values.js";
import { text } from "../python/printing.js";
import { encode, encodeUnusable } from "./encoding.js";
import { engineName, isOperator, PATH_READERS } from "./operators.js";

/** An object's first key is its operator, and the rest is ignored. */
export function operationOf(
  formula: Value,
): [name: string, operands: Value[], isListed: boolean] | undefined {
  const [first] = formula instanceof Map ? formula : [];
  return first && [first[0], Array.isArray(first[1]) ? first[1] : [first[1]], Array.isArray(first[1])];
}

const isComputed = (formula: Value): boolean =>
  formula instanceof Map || (Array.isArray(formula) && formula.some(isComputed));

export class Rewritten {
  readonly fields: string[] = [];
  readonly unknownOperators: string[] = [];
  readsAnyField = false;
  readonly rule: Json;
  private needsRecord = false;

  constructor(formula: Value) {
    this.rule = this.rewrite(formula);
  }

  dataFrom(record: Dict): Json[] {
    const data = [null, ...this.fields.map((field) => encode(record.get(field) ?? null))];
    if (this.needsRecord) {
      data[0] = encode(
        this.readsAnyField ? record : new Map([...record].filter(([field]) => this.fields.includes(field))),
      );
    }
    return data;
  }

  private placeOf(field: string): number {
    return this.fields.indexOf(field) + 1 || this.fields.push(field);
  }

  private rewriteRead(name: string, operands: Value[]): Json {
    const paths = name === "missing" ? operands : operands.slice(0, 1);
    const isField =
      name === "var" && operands.length === 1 && !isComputed(paths) && !text(paths[0]).includes(".");
    if (isField) return { var: this.placeOf(text(paths[0])) };
    this.needsRecord = true;
    if (isComputed(paths)) this.readsAnyField = true;
    else for (const path of paths.flat()) this.placeOf(text(path).split(".")[0]);
    return { [engineName(name)]: [{ var: 0 }, ...operands.map((operand) => this.rewrite(operand))] };
  }

  private rewrite(formula: Value): Json {
    if (Array.isArray(formula)) return formula.map((item) => this.rewrite(item));
    const operation = operationOf(formula);
    if (!operation) {
      const constant =
        formula instanceof Map ? encodeUnusable("an empty object is no operation") : encode(formula);
      return typeof constant === "object" && constant !== null ? { preserve: constant } : constant;
    }
    const [name, operands] = operation;
    if (PATH_READERS.includes(name)) return this.rewriteRead(name, operands);
    const rewritten = operands.map((operand) => this.rewrite(operand));
    if (isOperator(name)) return { [engineName(name)]: rewritten };
    this.unknownOperators.push(name);
    return { unrecognized: [name, ...rewritten] };
  }
}
