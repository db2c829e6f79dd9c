import { DataLogic, type Json, LogicError, type Rule } from "wasmlogic";
import { stringifyExact } from "../../common/exact-json.js";
import { pointerTo } from "../../common/pointer.js";
import { toJavaScript } from "../python/conversion.js";
import { type Dict, isTruthy, type Value } from "../python/values.js";
import type { FailedCondition } from "../types.js";
import { facts } from "../wording.js";
import { decode, Unusable } from "./encoding.js";
import { dialectOperators, FormulaError } from "./operators.js";
import { operationOf, Rewritten } from "./rewrite.js";

const CONNECTIVES = ["and", "or", "!", "!!", "if", "?:"];

let engine: DataLogic | undefined;

interface Skeleton {
  /** The formula's connectives, with a variable in the place of each condition. */
  readonly rule: Rule;
  readonly conditions: readonly { pointer: string; formula: Formula }[];
}

/** A formula of NACC's dialect, compiled on the engine. */
export class Formula {
  readonly fields: readonly string[];
  readonly unknownOperators: readonly string[];
  readonly readsAnyField: boolean;
  private readonly rewritten: Rewritten;
  private readonly rule: Rule;
  private skeleton: Skeleton | undefined;

  constructor(private readonly written: Value) {
    this.rewritten = new Rewritten(written);
    ({
      fields: this.fields,
      unknownOperators: this.unknownOperators,
      readsAnyField: this.readsAnyField,
    } = this.rewritten);
    this.rule = (engine ??= new DataLogic({ operators: dialectOperators() })).compile(this.rewritten.rule);
  }

  /** Whether the formula holds, or why it has no value. */
  test(record: Dict): boolean | string {
    try {
      return isTruthy(decode(this.rule.evaluate(this.rewritten.dataFrom(record))));
    } catch (error) {
      if (error instanceof LogicError)
        return error.cause instanceof FormulaError ? error.cause.message : error.message;
      if (error instanceof Unusable) return error.message;
      throw error;
    }
  }

  /** The engine calls no custom operator just to explain. So it explains the connectives, over known truths. */
  private buildSkeleton(): Skeleton {
    const conditions: Skeleton["conditions"][number][] = [];
    const outline = (formula: Value, path: (string | number)[]): Json => {
      const [name = "", operands = [], isListed] = operationOf(formula) ?? [];
      if (!CONNECTIVES.includes(name) || operands.length === 0) {
        return { var: conditions.push({ pointer: pointerTo(path), formula: new Formula(formula) }) - 1 };
      }
      return {
        [name]: operands.map((operand, i) =>
          outline(operand, isListed ? [...path, name, i] : [...path, name]),
        ),
      };
    };
    return { rule: (engine as DataLogic).compile(outline(this.written, [])), conditions };
  }

  /** The conditions that decided the formula. */
  explain(record: Dict, bigints: boolean | undefined): FailedCondition[] {
    const { rule, conditions } = (this.skeleton ??= this.buildSkeleton());
    const verdicts = conditions.map(({ formula }) => formula.test(record));
    const deciding = rule.explain(verdicts.map((verdict) => verdict === true)).variables.map(Number);
    return deciding.flatMap((i) => {
      const { pointer, formula } = conditions[i];
      const { fields, written } = formula;
      if (typeof verdicts[i] === "string" || !(written instanceof Map)) return [];
      const values = Object.fromEntries(
        fields.map((field) => [field, toJavaScript(record.get(field) ?? null, bigints)]),
      );
      const read = facts(record, fields);
      const text = written.has("var") && read ? read : `${formula} is ${verdicts[i]}${read && ` (${read})`}`;
      return { pointer, rule: toJavaScript(written, bigints), values, text };
    });
  }

  toString(): string {
    // This dialect refuses no operands until it is run. What NACC lacks must not be read as the engine's operator.
    const operators = Object.fromEntries(this.unknownOperators.map((name) => [name, () => null]));
    const printer = new DataLogic({ dialect: "json-logic-js", operators });
    const rule = printer.parseLogic(stringifyExact(toJavaScript(this.written, true)));
    const text = rule.toString();
    rule.free();
    return text;
  }
}
