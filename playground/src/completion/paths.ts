// The paths that the data has at the cursor: inside an iterator, those of the items.

import type { Call } from "./cursor.js";

export interface Path {
  readonly keys: readonly string[];
  readonly value: unknown;
}

const ITERATORS = ["map", "filter", "reduce", "all", "every", "some", "none", "group_by", "distinct"];
const MOST_SAMPLES = 50;
const MOST_PATHS = 2000;

const isHolder = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null;

/** Several items stand for a scope, since each may lack a key that another has. */
export function follow(samples: readonly unknown[], keys: readonly string[]): readonly unknown[] {
  return keys.reduce(
    (holders, key) =>
      holders.flatMap((holder) => (isHolder(holder) && Object.hasOwn(holder, key) ? [holder[key]] : [])),
    samples,
  );
}

function opensScope({ name = "", position }: Call): boolean {
  return name === "pipe" || (name === "sort" ? position === 2 : position === 1 && ITERATORS.includes(name));
}

/** The data at the cursor, or so many scopes further out. */
export function scopeAt(calls: readonly Call[], data: unknown, scopesUp = 0): readonly unknown[] {
  const openers = calls.filter(opensScope);
  if (scopesUp > openers.length) return [];
  let samples: readonly unknown[] = [data];
  for (const { name, position, list } of openers.slice(0, openers.length - scopesUp)) {
    if (name === "pipe") {
      if (position > 0) samples = position === 1 && list ? follow(samples, list) : [];
      continue;
    }
    const lists = list ? follow(samples, list).filter(isHolder) : [];
    samples = lists.flatMap((items) => Object.values(items).slice(0, MOST_SAMPLES)).slice(0, MOST_SAMPLES);
    if (name === "reduce")
      samples = [...samples, undefined].map((current) => ({ current, accumulator: undefined }));
  }
  return samples;
}

/** The nearest first. A list is opened only if it is where the search starts. */
export function pathsIn(samples: readonly unknown[]): Path[] {
  const paths = new Map<string, Path>();
  const waiting: Path[] = samples.map((value) => ({ keys: [], value }));
  for (const { keys, value } of waiting) {
    if (!isHolder(value) || (Array.isArray(value) && keys.length > 0)) continue;
    for (const key of Object.keys(value).slice(0, Array.isArray(value) ? 10 : MOST_PATHS)) {
      const path = { keys: [...keys, key], value: value[key] };
      const place = JSON.stringify(path.keys);
      if (!paths.has(place)) paths.set(place, path);
      if (paths.size === MOST_PATHS) return [...paths.values()];
      waiting.push(path);
    }
  }
  return [...paths.values()];
}
