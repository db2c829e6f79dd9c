import { copyOf, isObject } from "../../common/objects.js";

const ORDINARY = { writable: true, enumerable: true, configurable: true };

/**
 * A deep copy of a value that never changes, whose objects are copied as they are first read. They have
 * accessors until then, and not a proxy, which `structuredClone` would refuse.
 */
export function lazyCopyOf<T>(source: T): T {
  if (!isObject(source)) return copyOf(source);
  const copy = { ...source };
  for (const [key, member] of Object.entries(source)) {
    if (typeof member !== "object" || member === null) continue;
    let value: unknown = member;
    // On an object that has been frozen, the accessor stays.
    const settle = (own: unknown): unknown => {
      Reflect.defineProperty(copy, key, { ...ORDINARY, value: own });
      return (value = own);
    };
    Object.defineProperty(copy, key, {
      get: () => (value === member ? settle(lazyCopyOf(member)) : value),
      set: settle,
    });
  }
  return copy;
}
