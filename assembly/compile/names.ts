// Checks and resolves the names that `let`, `local` and `$ref` have as their first operand. A node's parents
// are built before it, and they tell all that is in scope.

import { wrongOperands } from "../ground/failure";
import { spend } from "../ground/limits";
import { Form, Node } from "../ground/node";
import { ABSENT, isTable, isText, Value } from "../ground/value";
import { create } from "../memory/arena";
import { Local } from "../operators/names";
import { isDottedOrEmpty, segmentsOfPath } from "../run/path";
import { sameText } from "../values/equality";
import { tableOf } from "../values/table";
import { useDefinition } from "./definitions";

function checkBindings(node: Node, bindings: Value): Value {
  if (!isTable(bindings)) return wrongOperands(node, "needs an object of names and rules", bindings);
  for (let i: usize = 0; node.form == Form.Let && i < tableOf(bindings).count; i++) {
    const name = tableOf(bindings).at(i).key;
    if (isDottedOrEmpty(name))
      return wrongOperands(node, "needs names that are not empty and have no dot", name);
  }
  return bindings;
}

function resolveLocal(node: Node, written: Value): Value {
  const path = isText(written) ? segmentsOfPath(written) : null;
  const local = create<Local>();
  for (let below = node, part = node; path && part.parent; below = part, part = part.parent!) {
    const owner = part.parent!;
    spend(1);
    if (owner.form != Form.Let || owner.arg(0).form != Form.Template) continue;
    const names = tableOf(owner.arg(0).source);
    const entry = names.find(path.key);
    local.position = entry ? <i32>names.positionOf(entry) : -1;
    // A binding sees only those before it.
    if (entry && (part.position > 0 || local.position < below.position)) {
      local.owner = owner;
      local.path = path.next;
      node.detail = changetype<usize>(local);
      return written;
    }
    local.distance++;
  }
  return wrongOperands(node, "needs a name that a let has bound before it", written);
}

function resolveReference(node: Node, name: Value): Value {
  const rule = isText(name) ? useDefinition(name) : ABSENT;
  if (rule == ABSENT) return wrongOperands(node, "needs the name of a definition", name);
  for (let above = node.reference; above; above = above!.reference) {
    if (sameText(above.value, name)) return wrongOperands(node, "makes a cycle of definitions", name);
  }
  node.value = name;
  return rule;
}

@inline
export function takesObjectOfRules(node: Node): bool {
  return node.form == Form.Let || node.form == Form.Members;
}

@inline
export function takesNames(node: Node): bool {
  return takesObjectOfRules(node) || node.form == Form.Local || node.form == Form.Reference;
}

/** What to build as the node's first operand, which for `$ref` is the definition. Or `FAILED`. */
export function resolveNames(node: Node, operand: Value): Value {
  if (takesObjectOfRules(node)) return checkBindings(node, operand);
  return node.form == Form.Local ? resolveLocal(node, operand) : resolveReference(node, operand);
}
