// Every operator, declared once. The compiler, its passes and `check` all read this table.

import { Char } from "../json/chars";
import { create } from "../memory/arena";
import { findByte } from "../memory/bytes";
import { arithmetic, Arithmetic, extreme, round, Rounding } from "../operators/arithmetic";
import { contains, length, merge, slice, sort } from "../operators/arrays";
import { compare, Relation } from "../operators/compare";
import { attempt, choose, coalesce, junction, match, raise, test, typeOf } from "../operators/control";
import { eagerCustom } from "../operators/custom";
import { exists, missing, missingSome, val, variable } from "../operators/data";
import { fractional, semanticVersion } from "../operators/flags";
import { filter, map, Quantifier, quantify, reduce } from "../operators/iterators";
import { jsMissing, jsMissingSome, jsVariable } from "../operators/javascript/data";
import {
  jsArithmetic,
  jsCat,
  jsCompare,
  jsContains,
  jsExtreme,
  jsLog,
  jsSubstr,
  jsTest,
} from "../operators/javascript/operators";
import { affix, cat, changeLetters, split, substr, trim } from "../operators/strings";
import { list, preserve, template } from "../operators/structure";
import { dateDiff, datetime, formatDate, now, parseDate, timestamp } from "../operators/time/operators";
import { Order } from "../values/number";
import { ascii, spanOf, textSlice } from "../values/span";
import { newTable, Table } from "../values/table";
import { Value } from "../values/value";
import { failOnName } from "./build";
import { Form, Operator, Run } from "./node";

const ANY = i32.MAX_VALUE;

export let operators = changetype<Table>(0);
export let literalOperator = changetype<Operator>(0);
export let listOperator = changetype<Operator>(0);
export let templateOperator = changetype<Operator>(0);
export let customOperator = changetype<Operator>(0);
/** Stands for a name that no operator has, where that is an error only when it is reached. */
export let unknownOperator = changetype<Operator>(0);

function unnamed(name: string, run: Run, form: Form): Operator {
  const operator = create<Operator>();
  operator.name = name;
  operator.run = run.index;
  operator.form = form;
  operator.mostOperands = ANY;
  return operator;
}

function define(name: string, run: Run, form: Form, fewest: i32, most: i32, variant: i32 = 0): Operator {
  const operator = unnamed(name, run, form);
  operator.fewestOperands = fewest;
  operator.mostOperands = most;
  operator.variant = variant;
  operator.uses(fewest, most);
  operators.set(ascii(name), <Value>changetype<usize>(operator));
  return operator;
}

/** Defines an operator that picks which operands to run, and so cannot take them from one computed array. */
function lazy(name: string, run: Run, form: Form, fewest: i32, most: i32, variant: i32 = 0): Operator {
  const operator = define(name, run, form, fewest, most, variant);
  operator.needsList = true;
  return operator;
}

export function findOperator(name: Value): Operator | null {
  const entry = operators.find(name);
  return entry ? changetype<Operator>(<usize>entry.value) : null;
}

/** Gives the named operators, separated by spaces, the function that runs them in the json-logic-js dialect. */
function inJavaScript(names: string, run: Run | null = null): void {
  const text = spanOf(ascii(names));
  for (let at = text.start, end: usize = 0; at < text.end; at = end + 1) {
    end = findByte(at, text.end, Char.Space);
    const operator = findOperator(textSlice(at, end - at))!;
    operator.runAsJavaScript = run ? run.index : operator.run;
  }
}

function defineJavaScriptOperators(): void {
  define("log", jsLog, Form.Impure, 0, ANY).isOnlyJavaScript = true;
  inJavaScript("if ?: and or map filter reduce all some none merge log");
  inJavaScript("var", jsVariable);
  inJavaScript("missing", jsMissing);
  inJavaScript("missing_some", jsMissingSome);
  inJavaScript("== != === !== < <= > >=", jsCompare);
  inJavaScript("! !!", jsTest);
  inJavaScript("+ - * / %", jsArithmetic);
  inJavaScript("min max", jsExtreme);
  inJavaScript("in", jsContains);
  inJavaScript("cat", jsCat);
  inJavaScript("substr", jsSubstr);
}

export function defineOperators(): void {
  operators = newTable(64);
  operators.addIndex();
  literalOperator = unnamed("literal", list, Form.Literal);
  listOperator = unnamed("array", list, Form.List);
  templateOperator = unnamed("object", template, Form.Template);
  customOperator = unnamed("custom", eagerCustom, Form.Custom);
  unknownOperator = unnamed("unknown", failOnName, Form.Impure);

  define("var", variable, Form.Var, 0, ANY).uses(0, 2);
  define("val", val, Form.Val, 0, ANY);
  define("exists", exists, Form.Exists, 0, ANY).uses(1, ANY);
  define("missing", missing, Form.Missing, 0, ANY);
  define("missing_some", missingSome, Form.MissingSome, 0, ANY).uses(2, 2);
  define("preserve", preserve, Form.Preserve, 0, ANY);

  lazy("==", compare, Form.Compare, 2, ANY, Relation.Equal);
  lazy("!=", compare, Form.Compare, 2, ANY, Relation.Unequal);
  lazy("===", compare, Form.Compare, 2, ANY, Relation.Equal | Relation.Strictly);
  lazy("!==", compare, Form.Compare, 2, ANY, Relation.Unequal | Relation.Strictly);
  lazy("<", compare, Form.Compare, 2, ANY, Order.Less);
  lazy("<=", compare, Form.Compare, 2, ANY, Order.Less | Order.Equal);
  lazy(">", compare, Form.Compare, 2, ANY, Order.Greater);
  lazy(">=", compare, Form.Compare, 2, ANY, Order.Greater | Order.Equal);

  lazy("and", junction, Form.And, 0, ANY, 0).uses(1, ANY);
  lazy("or", junction, Form.Or, 0, ANY, 1).uses(1, ANY);
  define("!", test, Form.Test, 0, ANY, 0).uses(1, 1);
  define("!!", test, Form.Test, 0, ANY, 1).uses(1, 1);
  lazy("if", choose, Form.If, 0, ANY).uses(2, ANY);
  define("?:", choose, Form.If, 0, ANY, 1).uses(3, 3);
  define("??", coalesce, Form.Coalesce, 0, ANY).uses(1, ANY);
  lazy("switch", match, Form.Switch, 2, 3);
  lazy("match", match, Form.Switch, 2, 3);
  define("try", attempt, Form.Try, 1, ANY);
  define("throw", raise, Form.Impure, 0, ANY).uses(1, 1);
  define("type", typeOf, Form.Plain, 0, ANY).uses(1, 1);

  define("+", arithmetic, Form.Arithmetic, 0, ANY, Arithmetic.Add);
  define("-", arithmetic, Form.Arithmetic, 1, ANY, Arithmetic.Subtract);
  define("*", arithmetic, Form.Arithmetic, 0, ANY, Arithmetic.Multiply);
  define("/", arithmetic, Form.Arithmetic, 1, ANY, Arithmetic.Divide);
  define("%", arithmetic, Form.Arithmetic, 1, ANY, Arithmetic.Remainder);
  define("min", extreme, Form.Plain, 1, ANY, Order.Less);
  define("max", extreme, Form.Plain, 1, ANY, Order.Greater);
  define("abs", round, Form.Plain, 1, ANY, Rounding.Absolute);
  define("ceil", round, Form.Plain, 1, ANY, Rounding.Up);
  define("floor", round, Form.Plain, 1, ANY, Rounding.Down);

  lazy("map", map, Form.Map, 2, 2);
  lazy("filter", filter, Form.Filter, 2, 2);
  lazy("reduce", reduce, Form.Reduce, 3, 3);
  lazy("all", quantify, Form.Quantifier, 2, 2, Quantifier.All);
  lazy("some", quantify, Form.Quantifier, 2, 2, Quantifier.Some);
  lazy("none", quantify, Form.Quantifier, 2, 2, Quantifier.None);
  define("merge", merge, Form.Merge, 0, ANY);
  define("in", contains, Form.In, 0, ANY).uses(2, 2);
  define("length", length, Form.Test, 1, 1, 2);
  define("slice", slice, Form.Slice, 1, ANY).uses(1, 4);
  define("sort", sort, Form.Sort, 1, ANY).uses(1, 3);

  define("cat", cat, Form.Plain, 0, ANY);
  define("substr", substr, Form.Plain, 0, ANY).uses(2, 3);
  define("starts_with", affix, Form.Plain, 2, ANY, 0).uses(2, 2);
  define("ends_with", affix, Form.Plain, 2, ANY, 1).uses(2, 2);
  define("lower", changeLetters, Form.Plain, 1, ANY, 0).uses(1, 1);
  define("upper", changeLetters, Form.Plain, 1, ANY, 1).uses(1, 1);
  define("trim", trim, Form.Plain, 1, ANY).uses(1, 1);
  define("split", split, Form.Plain, 2, ANY).uses(2, 2);

  define("datetime", datetime, Form.Plain, 1, ANY).uses(1, 1);
  define("timestamp", timestamp, Form.Plain, 1, ANY).uses(1, 1);
  define("now", now, Form.Impure, 0, ANY);
  define("parse_date", parseDate, Form.Plain, 2, ANY).uses(2, 2);
  define("format_date", formatDate, Form.Plain, 2, ANY).uses(2, 2);
  define("date_diff", dateDiff, Form.Plain, 3, ANY).uses(3, 3);

  define("fractional", fractional, Form.Fractional, 0, ANY).uses(1, ANY);
  define("sem_ver", semanticVersion, Form.Plain, 0, ANY).uses(3, 3);

  defineJavaScriptOperators();
}
