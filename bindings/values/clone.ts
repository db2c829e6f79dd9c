// A JavaScript value on its way back to the user, as its JSON would be parsed, without passing through the module.

import { Layout, Limit, Size } from "../../assembly/ground/abi.js";
import { exceed, settings } from "../call-stack.js";
import { type Address, wasm, wordAt } from "../instance.js";
import type { Json } from "../json.js";
import { held } from "./held.js";
import { endWalk, enter, formOfObject, jsonFormOf, Trail } from "./json-form.js";
import { LARGEST_SAFE, requireFit } from "./store.js";

type Members = Record<string, Json>;

/** About what a container and a member take of the host's own memory. */
const CONTAINER_BYTES = 64;
const MEMBER_BYTES = 8;

/** What making JavaScript values has cost, for one result or argument. */
export class Bill {
  containers = 0;
  members = 0;
  /** A lower bound on the length as JSON. */
  length = 0;
  /** The length past which the value that is being cloned is too large an input. */
  inputEnd = 0;
  /** Known only once it may matter. */
  private bytesLeft = 0;

  constructor(readonly wantsBigints: boolean) {}

  /** Shared branches can make a small value endless, so this is asked at each container. */
  addContainer(memberCount: number): void {
    this.containers++;
    this.members += memberCount;
    this.length += 1 + memberCount;
    if (this.length < 4096 || this.length < this.bytesLeft) return;
    const left = wasm.spendOnValues(0, 0);
    const hostBytes = this.containers * CONTAINER_BYTES + this.members * MEMBER_BYTES;
    if (this.length > left || hostBytes > Math.max(settings.limits.memoryBytes, Size.Document)) {
      exceed(Limit.MemoryBytes);
    }
    this.bytesLeft = Math.min(left, this.length + 4096);
  }
}

export function setMember(object: Members, key: string, value: Json): void {
  if (key !== "__proto__") object[key] = value;
  else Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
}

/** The number that these digits of JSON come out as. */
export function numberFrom(digits: string, wantsBigints: boolean): Json {
  const number = Number(digits);
  const isExact = wantsBigints && Math.abs(number) >= LARGEST_SAFE && /^-?\d+$/.test(digits);
  return isExact && BigInt(digits) !== BigInt(Math.sign(number) * LARGEST_SAFE)
    ? (BigInt(digits) as never)
    : number;
}

function cloneScalar(form: unknown, bill: Bill): Json | undefined {
  if (typeof form === "string") bill.length += String(form).length + 2;
  else if (typeof form === "number") {
    if (form < LARGEST_SAFE && form > -LARGEST_SAFE) return form + 0;
    return Number.isFinite(form) ? numberFrom(String(form), bill.wantsBigints) : null;
  } else if (typeof form === "bigint") {
    requireFit(form);
    return numberFrom(String(form), bill.wantsBigints);
  }
  return form as Json | undefined;
}

function formOfMember(member: unknown, key: string | number): unknown {
  if (typeof member === "string" || typeof member === "number" || typeof member === "boolean") return member;
  return typeof member === "object" && member !== null ? formOfObject(member, key) : jsonFormOf(member, key);
}

const isContainer = (form: unknown): form is object => typeof form === "object" && form !== null;
const { hasOwnProperty } = Object.prototype;

/** One frame for each level, as in write.ts. */
function cloneContainer(container: object, depth: number, bill: Bill): Json {
  enter(container, depth);
  const length = Array.isArray(container) ? container.length : 0;
  if (bill.length + length > bill.inputEnd) exceed(Limit.InputBytes);
  bill.addContainer(length);
  let place: string | number = 0;
  try {
    if (Array.isArray(container)) {
      const items = new Array<Json>(length);
      for (let index = 0; index < length; index++) {
        place = index;
        const form = formOfMember(container[index], index);
        items[index] = isContainer(form)
          ? cloneContainer(form, depth + 1, bill)
          : (cloneScalar(form, bill) ?? null);
      }
      return items;
    }
    const members = {};
    // Engines read the members of `for…in` without looking them up.
    for (const key in container) {
      if (!hasOwnProperty.call(container, key)) continue;
      place = key;
      bill.members++;
      bill.length++;
      const form = formOfMember(container[key as keyof object], key);
      const member = isContainer(form) ? cloneContainer(form, depth + 1, bill) : cloneScalar(form, bill);
      if (member !== undefined) setMember(members, key, member);
    }
    return members;
  } catch (error) {
    throw Trail.extend(error, container, place);
  }
}

/** A copy of the array or the object behind a handle. */
export function cloneOf(handle: Address, bill: Bill): Json {
  bill.inputEnd = bill.length + settings.limits.inputBytes;
  try {
    const container = held[wordAt(handle + Layout.HandleId)] as object;
    const clone = cloneContainer(container, wordAt(handle + Layout.HandleDepth), bill);
    if (bill.length > bill.inputEnd) exceed(Limit.InputBytes);
    return clone;
  } catch (error) {
    throw Trail.below(handle, error);
  } finally {
    endWalk();
  }
}
