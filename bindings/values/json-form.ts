// What `JSON.stringify` makes of an unusual value, and the errors for those that cannot be read.

import { Failure, isStackOverflow } from "../failure.js";
import { messageOf } from "../loading/diagnosis.js";
import { classOf } from "../platform.js";

/** `JSON.stringify` writes these as `{}`, which would lose what they hold. */
const OPAQUE = ["Map", "Set", "WeakMap", "WeakSet", "Promise"];
const BOXES = ["Number", "String", "Boolean", "BigInt"];

export class Unsupported extends Error {}

/** The value that stands for this one in JSON, or undefined if it is left out. */
export function jsonFormOf(value: unknown, key: string | number): unknown {
  const toJson = (value as { toJSON?: unknown } | undefined)?.toJSON;
  if (typeof toJson === "function" && typeof value !== "symbol") value = toJson.call(value, String(key));
  if (typeof value === "function" || typeof value === "symbol") return undefined;
  if (typeof value !== "object" || value === null) return value;
  const name = classOf(value);
  if (OPAQUE.includes(name)) throw new Unsupported(`is a ${name}, which has no JSON form`);
  return BOXES.includes(name) ? value.valueOf() : value;
}

/** An error on its way out of a value, which gathers the path to where it arose. */
export class Trail {
  private readonly steps: [container: object, key: string | number][] = [];

  private constructor(private readonly error: unknown) {}

  static extend(error: unknown, container: object, key: string | number): Trail {
    const trail = error instanceof Trail ? error : new Trail(error);
    trail.steps.push([container, key]);
    return trail;
  }

  /** `subject` names the whole value, as in "the data". */
  static explain(thrown: unknown, subject: string): unknown {
    const { error, steps } = thrown instanceof Trail ? thrown : new Trail(thrown);
    const seen = new Set<object>();
    const path: (string | number)[] = [];
    const problem = (text: string, details?: object): Failure => {
      const place = path.length > 0 ? `${path.join(".")} in ${subject}` : subject;
      return Object.assign(new Failure("Invalid Data", `Invalid data: ${place} ${text}`), details);
    };
    for (const [container, key] of steps.reverse()) {
      if (seen.has(container) && error instanceof Failure) return problem("is a cycle: it contains itself");
      seen.add(container);
      path.push(key);
    }
    if (error instanceof Failure || isStackOverflow(error)) return error;
    if (error instanceof Unsupported) return problem(error.message);
    return problem(`could not be read: ${messageOf(error)}`, { cause: error });
  }
}
