// Every dialect, as a row: its traits, how it compares, and the operators to which it gives its own meaning.

import { Dialect } from "../ground/abi";
import { Relate, Trait, Traits } from "../ground/dialect";
import { Form, Operator, Run } from "../ground/node";
import { ABSENT, FALSE, NULL, Value } from "../ground/value";
import { Char } from "../json/chars";
import { create } from "../memory/arena";
import { copyBytes, findByte } from "../memory/bytes";
import { relateOrRefuse } from "../operators/compare";
import { Choice, choose, junction } from "../operators/control";
import { engineGet, engineMissing, engineRead, jsLocal, Read } from "../operators/engine/data";
import { flagdAffix, flagdFractional, flagdVersion } from "../operators/engine/flagd";
import { engineArithmetic, engineExtreme, engineRelate } from "../operators/engine/numbers";
import {
  engineAttempt,
  engineCat,
  engineContains,
  engineKeys,
  engineLength,
  engineMerge,
  enginePreserve,
  engineRaise,
  engineSubstr,
  engineTest,
  pipe,
} from "../operators/engine/operators";
import { prepareFractional } from "../operators/flags";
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
import { passOn } from "../operators/names";
import { ascii, spanOf, textSlice } from "../values/span";
import { newSet, Table } from "../values/table";
import { addRow, operators, rowOf } from "./operator-table";
import { prepareRoute } from "./routes";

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

/** A row of the dialect's own that begins as a copy of a common one. */
function copyRow(own: Table, name: Value, common: Value): Operator {
  const row = create<Operator>();
  copyBytes(changetype<usize>(row), changetype<usize>(rowOf(operators, common)), offsetof<Operator>());
  own.set(name, <Value>changetype<usize>(row));
  return row;
}

function alias(own: Table, name: string, common: string): Operator {
  return copyRow(own, ascii(name), ascii(common));
}

/** Gives common operators, named with spaces between, another function, which takes any operands. */
function replace(
  own: Table,
  names: string,
  run: Run,
  paddedCount: i32 = 0,
  needsList: bool = false,
): Operator {
  const text = spanOf(ascii(names));
  let row = changetype<Operator>(0);
  for (let at = text.start, end: usize = 0; at < text.end; at = end + 1) {
    end = findByte(at, text.end, Char.Space);
    const name = textSlice(at, end - at);
    row = copyRow(own, name, name).runBy(run).paddedTo(paddedCount);
    row.needsList = needsList;
  }
  return row;
}

/** Both packages take `undefined` for an iterator's array or body that is not written. */
const ARRAY_AND_BODY = 2;

function defineJsonLogicJs(): void {
  const own = define(
    Dialect.JsonLogicJs,
    Trait.EmptyObjectIsTrue |
      Trait.NonArrayIsEmpty |
      Trait.PathsAreProperties |
      Trait.ObjectsAreLiterals |
      Trait.UnknownFailsLate |
      Trait.KeepsNaN,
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
  alias(own, "local", "local").runBy(jsLocal).exactly(1);
  addRow(own, "log", jsLog, Form.Impure);
}

function defineJsonLogicEngine(dialect: Dialect, moreTraits: u32, test: Run): Table {
  const own = define(
    dialect,
    moreTraits |
      Trait.CustomSpreads |
      Trait.ReduceStartsFromItem |
      Trait.OnlyFalseIsEmpty |
      Trait.PathsAreProperties |
      Trait.PathsAreRoutes,
    engineRelate,
    NULL,
  );
  replace(own, "var", engineRead).preparedBy(prepareRoute);
  addRow(own, "val", engineRead, Form.Var).is(Read.Keys).preparedBy(prepareRoute);
  replace(own, "exists", engineRead).is(Read.Keys).preparedBy(prepareRoute);
  replace(own, "missing missing_some", engineMissing);
  addRow(own, "get", engineGet, Form.Plain).wants(2).upTo(3);
  replace(own, "preserve", enginePreserve);
  replace(own, "! !!", test);
  alias(own, "not", "!").runBy(test);
  alias(own, "?:", "if");
  alias(own, "??", "??").lazy();
  alias(own, "try", "try").runBy(engineAttempt).atLeast(1);
  replace(own, "throw", engineRaise);
  addRow(own, "pipe", pipe, Form.Pipe).lazy().wants(1);
  replace(own, "+ - * / %", engineArithmetic);
  replace(own, "min max", engineExtreme);
  replace(own, "map", map, ARRAY_AND_BODY).lazy();
  replace(own, "filter", filter, ARRAY_AND_BODY).lazy();
  replace(own, "reduce", reduce, ARRAY_AND_BODY).lazy().wants(2);
  replace(own, "all some none", quantify, ARRAY_AND_BODY, true);
  alias(own, "every", "all").runBy(quantify).paddedTo(ARRAY_AND_BODY).lazy();
  replace(own, "merge", engineMerge);
  replace(own, "in", engineContains);
  replace(own, "cat", engineCat);
  replace(own, "substr", engineSubstr);
  addRow(own, "length", engineLength, Form.Plain).wants(1).upTo(1);
  addRow(own, "keys", engineKeys, Form.Plain).wants(1).upTo(1);
  addRow(own, "eachKey", passOn, Form.Members).exactly(1);
  alias(own, "local", "local").runBy(jsLocal).exactly(1);
  return own;
}

function defineFlagd(): void {
  // flagd-core compiles its rules, which changes what `var`, `cat`, `all` and `!` give.
  const traits = Trait.NullTakesDefault | Trait.CatWritesNull | Trait.AllHoldsForFalse;
  const own = defineJsonLogicEngine(Dialect.Flagd, traits, jsTest);
  replace(own, "starts_with ends_with", flagdAffix);
  replace(own, "fractional", flagdFractional).preparedBy(prepareFractional);
  replace(own, "sem_ver", flagdVersion);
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
  defineJsonLogicEngine(Dialect.JsonLogicEngine, 0, engineTest);
  defineFlagd();
}
