// Recording an evaluation. A recording program is compiled as written, and each of its nodes then runs through
// `probe`, which calls the node's own function. So there is one evaluator, and other programs pay nothing.
// The records form a tree in the arena, from which a trace is written or an explanation is made.

import { Flag, LITERAL, Node } from "../compile/node";
import { Program } from "../compile/program";
import { putText } from "../json/writer";
import { spend } from "../limits";
import { allocate, allow, allowanceLeft, create } from "../memory/arena";
import { copyBytes } from "../memory/bytes";
import { popScratch, put, scratchMark } from "../memory/scratch";
import { evaluate } from "../run/evaluate";
import { Failure } from "../run/failure";
import { failureMessage } from "../run/messages";
import { newScope, Scope, ScopeKind } from "../run/scope";
import { state } from "../state";
import { isTruthy, toJsonText } from "../values/coerce";
import { popText, spanOf } from "../values/span";
import { tableOf } from "../values/table";
import { ABSENT, FAILED, NULL, Value } from "../values/value";

/** One run of a node, or one read of the data. Its fields are `RecordLayout` in abi.ts. */
@unmanaged
export class Record {
  value: Value;
  /** For a read its path, dotted or as an array of keys. For a failure in a trace, its message. */
  note: Value;
  /** Null for a read. */
  node: Node | null;
  /** A copy that never changes, unlike the scope that a loop runs in. */
  scope: Scope;
  first: Record | null;
  next: Record | null;
}

function addRecord(node: Node | null, scope: Scope): Record {
  const record = create<Record>();
  record.node = node;
  record.scope = scope;
  if (state.lastRecord) state.lastRecord!.next = record;
  else if (state.openRecord) state.openRecord!.first = record;
  return (state.lastRecord = record);
}

function copyOf(scope: Scope): Scope {
  const copy = changetype<Scope>(allocate(offsetof<Scope>()));
  copyBytes(changetype<usize>(copy), changetype<usize>(scope), offsetof<Scope>());
  copy.spare = null;
  return copy;
}

function describeFailure(): Value {
  if (state.failure != Failure.Operator) return failureMessage(" in the data", 1);
  const message = tableOf(state.failureValue).getWord("message");
  const mark = scratchMark();
  put("Operator error: ");
  putText(toJsonText(message == ABSENT ? state.failureValue : message));
  return popText(mark);
}

function probe(node: Node): Value {
  const parent = state.openRecord;
  const scope = state.scope;
  if (parent && scope != parent.scope) state.scope = copyOf(scope);
  const record = addRecord(node, state.scope);
  state.openRecord = record;
  state.lastRecord = null;
  spend(6);
  record.value = node.base == LITERAL ? node.value : call_indirect<Value>(<u32>node.base, node);
  if (record.value == FAILED && node.has(Flag.Traced)) record.note = describeFailure();
  state.openRecord = parent;
  state.lastRecord = record;
  state.scope = scope;
  return record.value;
}

/** Notes a read of the data, if an evaluation is being recorded, and passes its value through. */
export function noteRead(scope: Scope, path: Value, value: Value): Value {
  if (!state.openRecord || state.openRecord!.node!.has(Flag.Traced)) return value;
  const record = addRecord(null, scope);
  record.note = path;
  record.value = value;
  return value;
}

export function attachProbes(node: Node, flags: u32): void {
  node.base = node.run;
  node.run = probe.index;
  node.flags |= flags;
  for (let i = 0; i < node.count; i++) attachProbes(node.arg(i), flags);
}

/** What a speculation may use, however much those before it have. Only so many get this help. */
const LEAST_STEPS: i64 = 4000;
const LEAST_BYTES: i64 = 32 << 10;
const MOST_TOP_UPS = 1000;

let topUpsLeft = 0;

/** Gives a budget to all that is done to explain the evaluation, which has just ended. */
export function startExplaining(program: Program): Record | null {
  state.steps = (program.steps >> 1) + program.stepsPerByte * <i64>state.documentLength;
  state.isSpeculating = true;
  topUpsLeft = MOST_TOP_UPS;
  allow(program.memoryBytes >> 1);
  return state.lastRecord;
}

/**
 * Runs an operand that a short circuit left out: for an iterator on the item at `index`, and otherwise -1.
 * Its record is returned, and belongs to no other. Null once the budget is used up.
 */
export function speculate(parent: Record, position: i32, index: i32): Record | null {
  if (state.steps < LEAST_STEPS || allowanceLeft() < LEAST_BYTES) {
    if (topUpsLeft == 0) return null;
    topUpsLeft--;
    state.steps = max(state.steps, LEAST_STEPS);
    allow(max(allowanceLeft(), LEAST_BYTES));
  }
  popScratch(0);
  state.openRecord = state.lastRecord = null;
  state.scope = parent.scope;
  if (index >= 0) {
    const items = spanOf(parent.first!.value);
    const scope = (state.scope = newScope(parent.scope, items.item(index)));
    scope.kind = ScopeKind.Iterator;
    scope.key = NULL;
    scope.index = index;
    scope.total = items.length;
  }
  evaluate(parent.node!.arg(position));
  return state.lastRecord;
}

/** 1 if the record's value is true, 0 if it is false, and -1 if its node failed. */
export function verdictOf(record: Record): i32 {
  return record.value == FAILED ? -1 : <i32>isTruthy(record.value);
}

export function nodeIdOf(record: Record): i32 {
  return record.node ? record.node!.id : -1;
}
