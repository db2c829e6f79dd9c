// What `JSON.stringify` makes of an unusual value, and the errors for those that cannot be read.

import { Layout, Limit } from "../../assembly/ground/abi.js";
import { exceed, settings } from "../call-stack.js";
import { Failure, isStackOverflow, limitFailure } from "../failure.js";
import { type Address, wordAt } from "../instance.js";
import { messageOf } from "../loading/diagnosis.js";
import { classOf } from "../platform.js";
import { textAt } from "../text.js";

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

/** Whether it is an object or an array as JSON has them. */
export function isPlainContainer(value: object): boolean {
  return (
    (value as { toJSON?: unknown }).toJSON === undefined &&
    (Array.isArray(value) || value.constructor === Object)
  );
}

export function isJsonObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value) && isPlainContainer(value);
}

/** As `jsonFormOf`, and quicker for what is plain. */
export function formOfObject(value: object, key: string | number): unknown {
  return isPlainContainer(value) ? value : jsonFormOf(value, key);
}

/** An ancestor of the container being walked, and its depth. */
let landmark: object | undefined;
let landmarkDepth = Infinity;
/** A cycle is looked for only this deep, where ordinary data seldom goes. */
const SUSPECT_DEPTH = 16;

/**
 * Refuses a container that is too deep. In a cycle each would be, in the end, so that is cut short by Brent's
 * method. The trail then shows that it is a cycle, and where.
 */
export function enter(container: object, depth: number): void {
  if (depth > settings.limits.dataDepth) exceed(Limit.DataDepth);
  if (depth < SUSPECT_DEPTH) return;
  if (depth > landmarkDepth && container === landmark) {
    throw Trail.extend(limitFailure(Limit.DataDepth, settings), container, "");
  }
  if ((depth & (depth - 1)) === 0) [landmark, landmarkDepth] = [container, depth];
}

/** Must follow each walk. */
export function endWalk(): void {
  landmark = undefined;
  landmarkDepth = Infinity;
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

  /** The failure for an error that arose in or below the value of a handle. */
  static below(handle: Address, thrown: unknown): unknown {
    for (let parent; (parent = wordAt(handle + Layout.HandleParent)) !== 0; handle = parent) {
      const key = wordAt(handle + Layout.HandleKey);
      // A path may go round a cycle harmlessly, so these containers are not compared.
      thrown = Trail.extend(thrown, {}, key & 1 ? key >>> 1 : textAt(key));
    }
    const error = Trail.explain(thrown, "the data");
    const isOfBudget = error instanceof Failure && (error.limit ?? 0) > Limit.DataDepth;
    if (error instanceof Failure && !isOfBudget) error.isOfData = true;
    return error;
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
