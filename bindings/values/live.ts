// Objects as JavaScript code sees them, but for what the language's own prototypes lend to every value.

const NEEDS_TO_BE_OWN = ["__proto__", "constructor", "prototype"];
const LENDERS = ["Object", "Function", "Array", "String"];

/** By name, since the value may be from another frame or a test's sandbox. */
function isBuiltIn(prototype: object): boolean {
  const maker: unknown = Object.getOwnPropertyDescriptor(prototype, "constructor")?.value;
  return typeof maker === "function" && LENDERS.includes(maker.name) && maker.prototype === prototype;
}

function holderOf(object: object | null, key: string): object | null {
  while (object !== null && !Object.hasOwn(object, key))
    object = Object.getPrototypeOf(object) as object | null;
  return object;
}

function isReadable(object: object, key: string): boolean {
  const holder = holderOf(object, key);
  if (holder === object) return true;
  return !NEEDS_TO_BE_OWN.includes(key) && (holder === null || !isBuiltIn(holder));
}

export function liveMember(object: object, key: string): unknown {
  const mayBeLent = key in Object.prototype || typeof object !== "object" || Array.isArray(object);
  if (mayBeLent || key === "prototype") {
    return isReadable(Object(object) as object, key) ? object[key as keyof object] : undefined;
  }
  const value: unknown = object[key as keyof object];
  return typeof value !== "function" || isReadable(object, key) ? value : undefined;
}

export function inheritsGetter(object: object, key: string): boolean {
  const holder = holderOf(object, key);
  if (holder === null || holder === object || !isReadable(object, key)) return false;
  return Object.getOwnPropertyDescriptor(holder, key)?.get !== undefined;
}

export function isPlainObject(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

function isPrimitive(value: unknown): boolean {
  return value === null || (typeof value !== "object" && typeof value !== "function");
}

/** What JavaScript's operators make of an object. The language has no function for it. */
export function primitiveOf(value: unknown, hint: "number" | "default"): unknown {
  if (isPrimitive(value)) return value;
  const object = value as Record<string | symbol, unknown>;
  const own = object[Symbol.toPrimitive];
  for (const method of own === undefined || own === null ? [object.valueOf, object.toString] : [own]) {
    const result: unknown = typeof method !== "function" ? object : method.apply(object, own ? [hint] : []);
    if (isPrimitive(result)) return result;
  }
  throw new TypeError("Cannot convert object to primitive value");
}
