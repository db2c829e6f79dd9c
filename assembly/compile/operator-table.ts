// The operators that all dialects share, each declared once. The compiler, its passes and `check` read this
// table. `Operator` in ground/node.ts has the words that a row is written in.

import { Traits } from "../ground/dialect";
import { ANY, Form, Operator, Run } from "../ground/node";
import { isList, isText, Value } from "../ground/value";
import { create } from "../memory/arena";
import { arithmetic, extreme, round, Rounding } from "../operators/arithmetic";
import { contains, length, merge, slice, sort } from "../operators/arrays";
import { compare, Relation } from "../operators/compare";
import {
  attempt,
  Cases,
  Choice,
  choose,
  coalesce,
  junction,
  match,
  raise,
  test,
  Truth,
  typeOf,
} from "../operators/control";
import { eagerCustom } from "../operators/custom";
import { exists, missing, missingSome, val, variable } from "../operators/data";
import { failOnName } from "../operators/faults";
import { fractional, prepareFractional, semanticVersion } from "../operators/flags";
import { filter, map, Quantifier, quantify, reduce } from "../operators/iterators";
import { Listing, listMembers } from "../operators/members";
import { bind, passOn, readLocal } from "../operators/names";
import { matches, preparePattern } from "../operators/patterns";
import { roundTo } from "../operators/rounding";
import { containsItems, Grouping, groupItems } from "../operators/sets";
import { affix, Case, cat, changeLetters, Side, split, substr, trim } from "../operators/strings";
import { array, list, preserve, template } from "../operators/structure";
import {
  dateAdd,
  dateDiff,
  datetime,
  formatDate,
  now,
  parseDate,
  timestamp,
  today,
} from "../operators/time/operators";
import { Arithmetic } from "../values/doubles";
import { Order } from "../values/number";
import { ascii, spanOf } from "../values/span";
import { newSet, Table } from "../values/table";

export let operators = changetype<Table>(0);
export let literalOperator = changetype<Operator>(0);
export let listOperator = changetype<Operator>(0);
export let templateOperator = changetype<Operator>(0);
export let customOperator = changetype<Operator>(0);
/** Stands for a name that no operator has, where that is an error only when it is reached. */
export let unknownOperator = changetype<Operator>(0);
/** `match`, where its second operand may also be a pattern. */
let matchOrPatternOperator = changetype<Operator>(0);

function newOperator(name: string, run: Run, form: Form): Operator {
  const operator = create<Operator>();
  operator.name = name;
  operator.run = run.index;
  operator.form = form;
  return operator.atMost(ANY);
}

export function addRow(rows: Table, name: string, run: Run, form: Form): Operator {
  const operator = newOperator(name, run, form);
  rows.set(ascii(name), <Value>changetype<usize>(operator));
  return operator;
}

export function rowOf(rows: Table, name: Value): Operator | null {
  const entry = rows.find(name);
  return entry ? changetype<Operator>(<usize>entry.value) : null;
}

export function findOperator(dialect: Traits, name: Value): Operator | null {
  const own = rowOf(changetype<Table>(dialect.operators), name);
  return own ? own : rowOf(operators, name);
}

/** The row to use where `match` tests a pattern if it has a string in place of its cases. */
export function withPatterns(operator: Operator, operands: Value): Operator {
  if (operator != rowOf(operators, ascii("match"))) return operator;
  const hasPattern = isList(operands) && spanOf(operands).length > 1 && isText(spanOf(operands).item(1));
  return hasPattern ? rowOf(operators, ascii("matches"))! : matchOrPatternOperator;
}

function define(name: string, run: Run, form: Form = Form.Plain): Operator {
  return addRow(operators, name, run, form);
}

function defineComparison(name: string, relation: i32): void {
  define(name, compare, Form.Compare).is(relation).lazy().atLeast(2);
}

export function defineOperators(): void {
  operators = newSet(128);
  literalOperator = newOperator("literal", list, Form.Literal);
  listOperator = newOperator("array", array, Form.List);
  templateOperator = newOperator("object", template, Form.Template);
  customOperator = newOperator("custom", eagerCustom, Form.Custom);
  unknownOperator = newOperator("unknown", failOnName, Form.Impure);
  matchOrPatternOperator = newOperator("match", match, Form.Switch)
    .is(Cases.OrPattern)
    .lazy()
    .atLeast(2)
    .atMost(3);

  define("var", variable, Form.Var).upTo(2);
  define("val", val, Form.Val);
  define("exists", exists, Form.Exists).wants(1);
  define("missing", missing, Form.Missing);
  define("missing_some", missingSome, Form.MissingSome).wants(2).upTo(2);
  define("preserve", preserve, Form.Preserve);

  defineComparison("==", Relation.Equal);
  defineComparison("!=", Relation.Unequal);
  defineComparison("===", Relation.Equal | Relation.Strictly);
  defineComparison("!==", Relation.Unequal | Relation.Strictly);
  defineComparison("<", Order.Less);
  defineComparison("<=", Order.Less | Order.Equal);
  defineComparison(">", Order.Greater);
  defineComparison(">=", Order.Greater | Order.Equal);

  define("and", junction, Form.And).is(Truth.False).lazy().wants(1);
  define("or", junction, Form.Or).is(Truth.True).lazy().wants(1);
  define("!", test, Form.Test).is(Truth.False).wants(1).upTo(1);
  define("!!", test, Form.Test).is(Truth.True).wants(1).upTo(1);
  define("if", choose, Form.If).is(Choice.Chain).lazy().wants(2);
  define("?:", choose, Form.If).is(Choice.Ternary).wants(3).upTo(3);
  define("??", coalesce, Form.Coalesce).wants(1);
  define("switch", match, Form.Switch).lazy().atLeast(2).atMost(3);
  define("match", match, Form.Switch).lazy().atLeast(2).atMost(3);
  define("try", attempt, Form.Try).atLeast(1);
  define("throw", raise, Form.Impure).wants(1).upTo(1);
  define("type", typeOf).wants(1).upTo(1);
  define("let", bind, Form.Let).exactly(2).recent();
  define("local", readLocal, Form.Local).exactly(1).recent();
  define("$ref", passOn, Form.Reference).exactly(1).recent();

  define("+", arithmetic, Form.Arithmetic).is(Arithmetic.Add);
  define("-", arithmetic, Form.Arithmetic).is(Arithmetic.Subtract).atLeast(1);
  define("*", arithmetic, Form.Arithmetic).is(Arithmetic.Multiply);
  define("/", arithmetic, Form.Arithmetic).is(Arithmetic.Divide).atLeast(1);
  define("%", arithmetic, Form.Arithmetic).is(Arithmetic.Remainder).atLeast(1);
  define("min", extreme).is(Order.Less).atLeast(1);
  define("max", extreme).is(Order.Greater).atLeast(1);
  define("abs", round).is(Rounding.Absolute).atLeast(1);
  define("ceil", round).is(Rounding.Up).atLeast(1);
  define("floor", round).is(Rounding.Down).atLeast(1);
  define("round", roundTo).atLeast(1).atMost(3).recent();

  define("map", map, Form.Map).lazy().exactly(2);
  define("filter", filter, Form.Filter).lazy().exactly(2);
  define("reduce", reduce, Form.Reduce).lazy().exactly(3);
  define("all", quantify, Form.Quantifier).is(Quantifier.All).lazy().exactly(2);
  define("some", quantify, Form.Quantifier).is(Quantifier.Some).lazy().exactly(2);
  define("none", quantify, Form.Quantifier).is(Quantifier.None).lazy().exactly(2);
  define("merge", merge, Form.Merge);
  define("in", contains, Form.In).wants(2).upTo(2);
  define("length", length, Form.Test).exactly(1);
  define("slice", slice, Form.Slice).atLeast(1).upTo(4);
  define("sort", sort, Form.Sort).atLeast(1).upTo(3);
  define("contains_all", containsItems).is(Quantifier.All).exactly(2).recent();
  define("contains_any", containsItems).is(Quantifier.Some).exactly(2).recent();
  define("contains_none", containsItems).is(Quantifier.None).exactly(2).recent();
  define("distinct", groupItems, Form.Group).is(Grouping.First).atLeast(1).atMost(2).recent();
  define("group_by", groupItems, Form.Group).is(Grouping.Whole).lazy().exactly(2).recent();

  define("keys", listMembers).is(Listing.Keys).exactly(1).recent();
  define("values", listMembers).is(Listing.Values).exactly(1).recent();
  define("entries", listMembers).is(Listing.Entries).exactly(1).recent();

  define("cat", cat);
  define("substr", substr).wants(2).upTo(3);
  define("starts_with", affix).is(Side.Start).atLeast(2).upTo(2);
  define("ends_with", affix).is(Side.End).atLeast(2).upTo(2);
  define("lower", changeLetters).is(Case.Lower).atLeast(1).upTo(1);
  define("upper", changeLetters).is(Case.Upper).atLeast(1).upTo(1);
  define("trim", trim).atLeast(1).upTo(1);
  define("split", split).atLeast(2).upTo(2);
  define("matches", matches).atLeast(2).atMost(3).preparedBy(preparePattern).recent();

  define("datetime", datetime).atLeast(1).upTo(1);
  define("timestamp", timestamp).atLeast(1).upTo(1);
  define("now", now, Form.Impure);
  define("today", today, Form.Impure).atMost(1).recent();
  define("parse_date", parseDate).atLeast(2).upTo(3);
  define("format_date", formatDate).atLeast(2).upTo(3);
  define("date_add", dateAdd).exactly(3).recent();
  define("date_diff", dateDiff).atLeast(3).upTo(3);

  define("fractional", fractional, Form.Fractional).wants(1).preparedBy(prepareFractional);
  define("sem_ver", semanticVersion).wants(3).upTo(3);
}
