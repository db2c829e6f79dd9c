// Every dialect, as a row: its traits, how it compares, and the operators to which it gives its own meaning.

import { Dialect } from "../ground/abi";
import { Relate, Trait, Traits } from "../ground/dialect";
import { Form, Run } from "../ground/node";
import { ABSENT, FALSE, NULL, Value } from "../ground/value";
import { Char } from "../json/chars";
import { findByte } from "../memory/bytes";
import { relateOrRefuse } from "../operators/compare";
import { Choice, choose, junction } from "../operators/control";
import { filter, map, quantify, reduce } from "../operators/iterators";
import { jsMissing, jsMissingSome, jsVariable } from "../operators/javascript/data";
import {
  jsArithmetic,
  jsCat,
  jsCompare,
  jsContains,
  jsExtreme,
  jsLog,
  jsRelate,
  jsSubstr,
  jsTest,
} from "../operators/javascript/operators";
import { ascii, spanOf, textSlice } from "../values/span";
import { newSet, Table } from "../values/table";
import { addRow, operators, rowOf } from "./operator-table";

/** One for each value of `Mode.DialectMask`. */
const rows = memory.data(8 * offsetof<Traits>(), 8);

export function traitsOf(dialect: Dialect): Traits {
  return changetype<Traits>(rows + dialect * offsetof<Traits>());
}

function define(dialect: Dialect, flags: u32, relate: Relate, emptyJunction: Value): Table {
  const traits = traitsOf(dialect);
  const own = newSet(0);
  traits.flags = flags;
  traits.relate = relate.index;
  traits.emptyJunction = emptyJunction;
  traits.operators = changetype<usize>(own);
  return own;
}

/** Gives common operators, named with spaces between, another function, which takes any operands. */
function replace(own: Table, names: string, run: Run, paddedCount: i32 = 0): void {
  const text = spanOf(ascii(names));
  for (let at = text.start, end: usize = 0; at < text.end; at = end + 1) {
    end = findByte(at, text.end, Char.Space);
    const common = rowOf(operators, textSlice(at, end - at))!;
    const row = addRow(own, common.name, run, common.form);
    row.is(common.variant).wants(common.fewestUsed).upTo(common.mostUsed).paddedTo(paddedCount);
  }
}

/** json-logic-js takes `undefined` for an iterator's array or body that is not written. */
const ARRAY_AND_BODY = 2;

function defineJsonLogicJs(): void {
  const own = define(
    Dialect.JsonLogicJs,
    Trait.EmptyObjectIsTrue |
      Trait.NonArrayIsEmpty |
      Trait.PathsAreProperties |
      Trait.ObjectsAreLiterals |
      Trait.UnknownFailsLate,
    jsRelate,
    ABSENT,
  );
  replace(own, "var", jsVariable);
  replace(own, "missing", jsMissing);
  replace(own, "missing_some", jsMissingSome);
  replace(own, "== != === !== < <= > >=", jsCompare);
  replace(own, "and or", junction);
  replace(own, "! !!", jsTest);
  replace(own, "if", choose);
  replace(own, "+ - * / %", jsArithmetic);
  replace(own, "min max", jsExtreme);
  replace(own, "map", map, ARRAY_AND_BODY);
  replace(own, "filter", filter, ARRAY_AND_BODY);
  replace(own, "reduce", reduce, ARRAY_AND_BODY);
  replace(own, "all some none", quantify, ARRAY_AND_BODY);
  replace(own, "in", jsContains);
  replace(own, "cat", jsCat);
  replace(own, "substr", jsSubstr);
  addRow(own, "?:", choose, Form.If).is(Choice.Chain).wants(3).upTo(3);
  addRow(own, "log", jsLog, Form.Impure);
}

export function defineDialects(): void {
  define(Dialect.Datalogic, Trait.MergeDropsNull, relateOrRefuse, NULL);
  define(
    Dialect.Community,
    Trait.EmptyObjectIsTrue |
      Trait.LoneItemIsOperand |
      Trait.ReduceStartsFromItem |
      Trait.RefusesWrittenNull |
      Trait.QuantifiersNeedArray,
    relateOrRefuse,
    FALSE,
  );
  defineJsonLogicJs();
}
