// Recording an evaluation. A recording program is compiled as written, and each of its nodes then runs through
// `probe`, which calls the node's own function. So there is one evaluator, and other programs pay nothing.
// The records form a tree in the arena, from which a trace is written or an explanation is made.

import { Failure } from "../ground/failure";
import { Record, Scope } from "../ground/frames";
import { spend } from "../ground/limits";
import { Flag, LITERAL, Node } from "../ground/node";
import { state } from "../ground/state";
import { ABSENT, FAILED, Value } from "../ground/value";
import { putText } from "../json/writer";
import { allocate, create } from "../memory/arena";
import { copyBytes } from "../memory/bytes";
import { put, scratchMark } from "../memory/scratch";
import { whole } from "../values/reading";
import { popText } from "../values/span";
import { tableOf } from "../values/table";
import { toJsonText } from "./coerce";
import { failureMessage } from "./messages";
import { endedAtGetter } from "./path";

function addRecord(node: Node | null, scope: Scope): Record {
  const record = create<Record>();
  record.node = node;
  record.scope = scope;
  record.locals = state.locals;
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
  record.endedAtGetter = value == ABSENT && endedAtGetter();
  return (record.value = whole(value));
}

export function attachProbes(node: Node, flags: u32): void {
  // An explanation has nothing to say of an operand that was never written.
  if (node.source == ABSENT && !(flags & Flag.Traced)) return;
  node.base = node.run;
  node.run = probe.index;
  node.flags |= flags;
  for (let i = 0; i < node.count; i++) attachProbes(node.arg(i), flags);
}
