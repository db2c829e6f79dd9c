// Which values count as true.

import { Kind } from "../ground/abi";
import { Trait } from "../ground/dialect";
import { state } from "../ground/state";
import { asDouble, FALSE, isDouble, isHandle, isList, isText, kindOf, TRUE, Value } from "../ground/value";
import { sizeOf } from "./handle";
import { partialOf } from "./shape";
import { spanOf } from "./span";
import { tableOf } from "./table";

function isTruthyValue(value: Value): bool {
  if (isDouble(value)) return abs(asDouble(value)) > 0;
  if (isText(value) || isList(value)) return spanOf(value).length != 0;
  const objectsAreTrue = state.dialect.has(Trait.EmptyObjectIsTrue);
  if (kindOf(value) == Kind.Table) return objectsAreTrue || tableOf(value).count != 0;
  if (isHandle(value)) {
    const isAlwaysTrue =
      kindOf(value) == Kind.HostText || (objectsAreTrue && kindOf(value) == Kind.HostObject);
    return isAlwaysTrue || sizeOf(value) != 0;
  }
  if (kindOf(value) != Kind.Partial) return kindOf(value) == Kind.Big;
  return partialOf(value).size != 0 || (objectsAreTrue && !partialOf(value).isArray);
}

@inline
export function isTruthy(value: Value): bool {
  return value == TRUE || (value != FALSE && isTruthyValue(value));
}
