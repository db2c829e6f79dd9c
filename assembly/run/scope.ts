// A scope is the data that paths start from. Each iterator, and the last operand of `try`, opens one inside
// the current one. A scope keeps the last one opened inside it for the next, so loops allocate none.

import { Scope, ScopeKind } from "../ground/frames";
import { Node } from "../ground/node";
import { state } from "../ground/state";
import { NULL, Value } from "../ground/value";
import { allocate } from "../memory/arena";
import { scratchMark } from "../memory/scratch";
import { popTable, pushMember } from "../values/table";
import { wrapped } from "./delivery";

@inline
export function newScope(outer: Scope | null, data: Value): Scope {
  const scope = changetype<Scope>(allocate(offsetof<Scope>()));
  scope.data = data;
  scope.outer = outer;
  scope.spare = null;
  scope.iterator = null;
  scope.kind = ScopeKind.Plain;
  scope.inReduce = false;
  return scope;
}

export function openScope(kind: ScopeKind, total: usize): Scope {
  const outer = state.scope;
  if (!outer.spare) outer.spare = newScope(outer, NULL);
  const scope = outer.spare!;
  scope.kind = kind;
  scope.key = NULL;
  scope.total = total;
  scope.iterator = null;
  scope.inReduce = outer.inReduce || kind == ScopeKind.Reduce;
  return (state.scope = scope);
}

/** As `openScope`, and notes what is looped over, which a path in json-logic-engine can read. */
@inline
export function openLoop(kind: ScopeKind, total: usize, iterator: Node, items: Value): Scope {
  const scope = openScope(kind, total);
  scope.iterator = iterator;
  scope.items = items;
  return scope;
}

/** Closes the scope, and passes the result through. */
@inline
export function closeScope(scope: Scope, result: Value): Value {
  state.scope = scope.outer!;
  return result;
}

/** The scope's data as a rule sees it. */
export function dataOf(scope: Scope): Value {
  if (scope.kind != ScopeKind.Reduce) return scope.data;
  const mark = scratchMark();
  pushMember("current", scope.data);
  pushMember("accumulator", scope.accumulator);
  return wrapped(popTable(mark));
}
