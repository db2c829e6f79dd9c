// Gives common shapes of node a quicker function. Each of those handles the usual case and hands every other
// back to the general code, so an operator's meaning is still stated once.

import { Kind } from "../ground/abi";
import { Trait } from "../ground/dialect";
import { Scope } from "../ground/frames";
import { Flag, Form, Node } from "../ground/node";
import { state } from "../ground/state";
import { addressOf, fromDouble, isDouble, isList, isNumber, isText, kindOf, Value } from "../ground/value";
import { Char } from "../json/chars";
import { pushValue, scratchMark } from "../memory/scratch";
import {
  addPair,
  arithmetic,
  dividePair,
  multiplyPair,
  remainderPair,
  subtractPair,
} from "../operators/arithmetic";
import { contains } from "../operators/arrays";
import { compareToNumber, compareToText, isOrdering } from "../operators/compare";
import { match, matchByIndex } from "../operators/control";
import { lazyCustom } from "../operators/custom";
import { missing, missingOfLiterals, missingSome, readEntry, readPath } from "../operators/data";
import { engineMissing } from "../operators/engine/data";
import { engineTest, mayTestItem } from "../operators/engine/operators";
import { levelOfRoute, routeOfPath } from "../operators/engine/paths";
import { jsTest } from "../operators/javascript/operators";
import { containsInSet, containsInTextSet, indexItems } from "../operators/lookup-cache";
import { arrayIndexOf, isCanonicalIndex, Segment, segmentsOfKeys, segmentsOfPath } from "../run/path";
import { Arithmetic } from "../values/doubles";
import { isWord, newList, popList, spanOf, textSlice } from "../values/span";
import { newSet, Table } from "../values/table";
import { lengthWrittenOut } from "./definitions";
import { hasFallbackPath, isInnerScope, isJoin, isPlainPath } from "./operands";
import { hasRoutes, segmentsOfRoute } from "./routes";

/** What is known of the scope that a node will run in. */
const enum Place {
  Ordinary,
  Reduce,
  Unknown,
}

/** By the address of its array. */
let indexes: Table | null = null;

function allLiteral(node: Node, count: i32): bool {
  for (let i = 0; i < count; i++) if (!node.arg(i).isLiteral) return false;
  return true;
}

function specialisePath(node: Node, path: Segment | null, place: Place): void {
  node.base = offsetof<Scope>("data");
  if (place == Place.Reduce) {
    // The scope holds both values, and the object with these keys is made only if something needs it.
    if (!path) return;
    if (isWord(path.key, "accumulator")) node.base = offsetof<Scope>("accumulator");
    else if (!isWord(path.key, "current")) return;
    path = path.next;
  }
  node.detail = changetype<usize>(path);
  node.run = readPath.index;
  node.flags |= Flag.Field;
}

/** Where paths are properties, `01` is no index. */
function hasOddIndex(path: Segment | null): bool {
  for (; path; path = path!.next) if (arrayIndexOf(path.key) >= 0 && !isCanonicalIndex(path.key)) return true;
  return false;
}

/** There, a default also runs when it is not needed. */
function isSimpleProperty(node: Node, path: Segment | null): bool {
  if (hasOddIndex(path)) return false;
  return allLiteral(node, node.count) && (!node.count || isPlainPath(node.arg(0).value));
}

function specialiseEntry(node: Node): void {
  const path = node.arg(0);
  if (!isJoin(path) || path.has(Flag.Faulty) || path.count != 2) return;
  // The general code may run the key and the default again, so neither may have effects.
  const key = path.arg(1);
  if (!key.has(Flag.Field) || !allLiteral(key, key.count)) return;
  if (node.count > 2 || (node.count == 2 && !node.arg(1).isLiteral)) return;
  if (!path.arg(0).isLiteral || !isText(path.arg(0).value)) return;
  const beginning = spanOf(path.arg(0).value);
  if (beginning.length < 2 || load<u8>(beginning.end - 1) != Char.Dot) return;
  const segments = segmentsOfPath(textSlice(beginning.start, beginning.length - 1));
  if (hasOddIndex(segments)) return;
  node.detail = changetype<usize>(segments);
  node.run = readEntry.index;
}

function specialiseRead(node: Node, place: Place): void {
  if (place == Place.Unknown) return;
  if (hasRoutes()) {
    if (!node.value || levelOfRoute(node.value)) return;
    if (node.count > 1 && state.dialect.has(Trait.NullTakesDefault)) return;
    const path = segmentsOfRoute(node.value);
    if (isSimpleProperty(node, path)) specialisePath(node, path, place);
  } else if (node.form == Form.Var) {
    if (!allLiteral(node, min(node.count, 1))) {
      if (place == Place.Ordinary) specialiseEntry(node);
      return;
    }
    const path = node.count ? segmentsOfPath(node.arg(0).value) : null;
    if (!state.dialect.has(Trait.PathsAreProperties) || isSimpleProperty(node, path))
      specialisePath(node, path, place);
  } else if (allLiteral(node, node.count)) {
    if (node.count && (isList(node.arg(0).value) || hasFallbackPath(node, 0))) return;
    specialisePath(node, segmentsOfKeys(node), place);
  }
}

function specialiseComparison(node: Node): void {
  if (node.count != 2 || !node.arg(1).isLiteral) return;
  const constant = node.arg(1).value;
  if (isDouble(constant)) node.run = compareToNumber.index;
  else if (kindOf(constant) == Kind.Text && !isOrdering(node.variant)) node.run = compareToText.index;
}

function specialiseArithmetic(node: Node): void {
  if (node.count != 2) return;
  if (node.variant == Arithmetic.Add) node.run = addPair.index;
  else if (node.variant == Arithmetic.Subtract) node.run = subtractPair.index;
  else if (node.variant == Arithmetic.Multiply) node.run = multiplyPair.index;
  else node.run = node.variant == Arithmetic.Divide ? dividePair.index : remainderPair.index;
}

/** The uses of a definition have the same arrays, and so can have the same indexes. */
function sharedIndexOf(list: Value): usize {
  if (!lengthWrittenOut) return changetype<usize>(indexItems(list));
  if (!indexes) indexes = newSet(0);
  const identity = fromDouble(<f64>addressOf(list));
  if (!indexes!.find(identity)) indexes!.set(identity, <Value>changetype<usize>(indexItems(list)));
  return <usize>indexes!.get(identity);
}

function specialiseMembership(node: Node): void {
  if (node.count != 2 || !node.arg(1).isLiteral || !isList(node.arg(1).value)) return;
  let areAllText = true;
  const items = spanOf(node.arg(1).value);
  for (let i: usize = 0; i < items.length; i++) if (!isText(items.item(i))) areAllText = false;
  // All dialects agree on which string is in an array of strings.
  if (!areAllText && node.run != contains.index) return;
  node.base = sharedIndexOf(node.arg(1).value);
  node.run = areAllText ? containsInTextSet.index : containsInSet.index;
}

/** Splits the literal paths of `missing` and `missing_some`. */
function specialiseMissing(node: Node): void {
  if (!allLiteral(node, node.count)) return;
  const mark = scratchMark();
  for (let i = node.form == Form.Missing ? 0 : 1; i < node.count; i++) {
    const paths = node.arg(i).value;
    for (let j: usize = 0; j < (isList(paths) ? spanOf(paths).length : 1); j++) {
      const path = isList(paths) ? spanOf(paths).item(j) : paths;
      if (isText(path)) pushValue(<Value>changetype<usize>(segmentsOfPath(path)));
    }
  }
  node.detail = addressOf(popList(mark));
  node.run = missingOfLiterals.index;
}

/** As `specialiseMissing`, for routes. Only `missing_some` takes an array of them. */
function specialiseMissingRoutes(node: Node): void {
  const isSome = node.form != Form.Missing;
  if (!allLiteral(node, node.count) || (isSome && (node.count != 2 || !isList(node.arg(1).value)))) return;
  const count = isSome ? spanOf(node.arg(1).value).length : <usize>node.count;
  const paths = newList(count);
  for (let i: usize = 0; i < count; i++) {
    const path = isSome ? spanOf(node.arg(1).value).item(i) : node.arg(<i32>i).value;
    if (!isText(path)) return;
    const segments = segmentsOfRoute(routeOfPath(path, false));
    if (hasOddIndex(segments)) return;
    spanOf(paths).setItem(i, <Value>changetype<usize>(segments));
  }
  node.detail = addressOf(paths);
  node.run = missingOfLiterals.index;
}

/** Indexes the cases of a `switch` by their keys, if all are literal strings or numbers. */
function specialiseSwitch(node: Node): void {
  const cases = node.arg(1);
  if (cases.form != Form.List) return;
  const index = newSet(cases.count);
  for (let i = cases.count - 1; i >= 0; i--) {
    const pair = cases.arg(i);
    if (!isList(pair.source) || spanOf(pair.source).length != 2) return;
    const key = spanOf(pair.source).item(0);
    if (!isText(key) && !isNumber(key)) return;
    index.set(key, <Value>changetype<usize>(pair));
  }
  node.detail = changetype<usize>(index);
  node.run = matchByIndex.index;
}

/** A definition can run in the place of its `$ref`, unless it is an array, which some operators take as written. */
function withoutReference(node: Node): Node {
  while (node.form == Form.Reference && !node.has(Flag.Faulty) && !isList(node.arg(0).source))
    node = node.arg(0);
  return node;
}

function specialiseNode(node: Node, place: Place): void {
  if (node.isLiteral || node.has(Flag.Faulty)) return;
  for (let i = 0; i < node.count; i++) {
    let inner = place;
    if (isInnerScope(node, i)) inner = node.form == Form.Reduce ? Place.Reduce : Place.Ordinary;
    else if (node.run == lazyCustom.index && place == Place.Reduce) inner = Place.Unknown;
    node.setArg(i, withoutReference(node.arg(i)));
    specialiseNode(node.arg(i), inner);
  }
  if (node.form == Form.Var || node.form == Form.Val) specialiseRead(node, place);
  else if (node.form == Form.Compare) specialiseComparison(node);
  else if (node.run == arithmetic.index) specialiseArithmetic(node);
  else if (node.form == Form.In) specialiseMembership(node);
  else if (node.run == engineTest.index && !mayTestItem(node)) node.run = jsTest.index;
  else if (node.run == match.index) specialiseSwitch(node);
  else if ((node.run == missing.index || node.run == missingSome.index) && place == Place.Ordinary)
    specialiseMissing(node);
  else if (node.run == engineMissing.index && place == Place.Ordinary) specialiseMissingRoutes(node);
}

export function specialise(root: Node): void {
  indexes = null;
  specialiseNode(root, Place.Ordinary);
}
