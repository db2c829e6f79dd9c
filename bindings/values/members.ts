// A member of an object as `JSON.stringify` sees it: its own, and enumerable.

import { jsonFormOf } from "./json-form.js";

const { propertyIsEnumerable } = Object.prototype;

export function ownMember(object: object, key: string): unknown {
  return propertyIsEnumerable.call(object, key) ? object[key as keyof object] : undefined;
}

/** Whether JSON would write any member. */
export function hasMembers(object: object): boolean {
  for (const key in object) {
    if (Object.hasOwn(object, key) && jsonFormOf(object[key as keyof object], key) !== undefined) return true;
  }
  return false;
}
