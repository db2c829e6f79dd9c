// A template's key that begins with the escape character is never an operator, and is written without it.

import { Size } from "../ground/abi";
import { Node } from "../ground/node";
import { addressOf, FAILED, Value } from "../ground/value";
import { sameBytes } from "../memory/bytes";
import { evaluate } from "../run/evaluate";
import { newList, Span, spanOf, textSlice } from "../values/span";
import { newTable, tableOf } from "../values/table";

/** `escape` is a string, or 0 for none. */
export function isEscaped(key: Value, escape: Value): bool {
  if (!escape) return false;
  const mark = spanOf(escape);
  return spanOf(key).length >= mark.length && sameBytes(spanOf(key).start, mark.start, mark.length);
}

/** Two keys may have become the same. The last value then stays, as when a key is written twice. */
function escapedTemplate(node: Node): Value {
  const result = newTable(node.count);
  if (node.count > Size.SmallTable) result.addIndex();
  for (let i = 0; i < node.count; i++) {
    const value = evaluate(node.arg(i));
    if (value == FAILED) return value;
    result.set(changetype<Span>(node.detail).item(i), value);
  }
  return result.boxed;
}

export function dropEscapes(template: Node, escape: Value): void {
  const keys = newList(template.count);
  template.detail = addressOf(keys);
  for (let i = 0; i < template.count; i++) {
    const key = tableOf(template.source).at(i).key;
    const dropped = isEscaped(key, escape) ? spanOf(escape).length : 0;
    spanOf(keys).setItem(i, textSlice(spanOf(key).start + dropped, spanOf(key).length - dropped));
    if (dropped) template.run = escapedTemplate.index;
  }
}
