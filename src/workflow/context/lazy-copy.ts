// Members that are worked out when first read. They are accessors until then, and their objects no proxies,
// which `structuredClone` would refuse.

import { copyOf, isObject } from "../../common/objects.js";

const ORDINARY = { writable: true, enumerable: true, configurable: true };

/** Replaces a member that the object has. */
export function defer(object: object, key: string, compute: () => unknown): void {
  // On an object that has been frozen, the accessor stays.
  const settle = (value: unknown): unknown => {
    compute = () => value;
    Reflect.defineProperty(object, key, { ...ORDINARY, value });
    return value;
  };
  Object.defineProperty(object, key, { get: () => settle(compute()), set: settle });
}

/** A deep copy of a value that never changes, whose objects are copied as they are first read. */
export function lazyCopyOf<T>(source: T): T {
  if (!isObject(source)) return copyOf(source);
  const copy = { ...source };
  for (const [key, member] of Object.entries(source)) {
    if (typeof member === "object" && member !== null) defer(copy, key, () => lazyCopyOf(member));
  }
  return copy;
}
