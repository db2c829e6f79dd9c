// A layout field runs its method from each hit of its anchor, and chooses among the results.

import type { Json } from "wasmlogic";
import type { Setting } from "../config/setting.js";
import { type Hit, readAnchor } from "../layout/anchor.js";
import { boxThrough } from "../layout/matrix.js";
import { inOwnBlock, onUprightPage } from "../layout/turned.js";
import { pastWatermarks, withoutWatermarks } from "../layout/watermarks.js";
import { INK_METHODS, METHODS } from "../methods/index.js";
import type { Method } from "../methods/method.js";
import type { Outline, Scope } from "../scope.js";
import { isTyped } from "../values.js";
import { type Extract, settled } from "./entry.js";

type Choice = (hits: Iterable<Hit>, valueAt: (hit: Hit) => Json) => Json;

const first: Choice = (hits, valueAt) => {
  for (const hit of hits) {
    const value = valueAt(hit);
    if (value !== null) return value;
  }
  return null;
};

const mostFrequent: Choice = (hits, valueAt) => {
  const tallies = new Map<string, { value: Json; count: number }>();
  for (const value of Array.from(hits, valueAt)) {
    const key = JSON.stringify(isTyped(value) ? value.value : value);
    const tally = tallies.get(key) ?? { value, count: 0 };
    if (value !== null) tallies.set(key, { value: tally.value, count: tally.count + 1 });
  }
  return [...tallies.values()].sort((a, b) => b.count - a.count)[0]?.value ?? null;
};

const CHOICES: Record<string, Choice> = {
  first,
  last: (hits, valueAt) => first([...hits].reverse(), valueAt),
  all: (hits, valueAt) => Array.from(hits, valueAt).filter((value) => value !== null),
  allWithNull: (hits, valueAt) => Array.from(hits, valueAt),
  mostFrequent,
};

/** From an anchor in a block of turned text, right and below are those of that text. The page's come second. */
function turning(method: Method): Method {
  return (hit, lines, scope) => {
    const block = inOwnBlock(hit, lines, scope.pages);
    if (!block) return method(hit, lines, scope);
    const { outline } = scope;
    const inBlock: Scope = {
      ...scope,
      own: block.lines,
      outline: outline && ((kind, page, box) => outline(kind, page, boxThrough(block.toPage, box))),
    };
    return method(block.hit, block.lines, inBlock) ?? method(...onUprightPage(hit, lines), scope);
  };
}

function underWatermarks(method: Method): Method {
  return (hit, lines, scope) => {
    const clear = withoutWatermarks(lines);
    if (clear === lines || hit.line.isWatermark) return method(hit, lines, scope);
    return method(pastWatermarks(hit, lines), clear, { ...scope, own: withoutWatermarks(scope.own) });
  };
}

function recording(method: Method, id: string): Method {
  return (hit, lines, scope) => {
    if (!scope.record) return method(hit, lines, scope);
    const outlines: Outline[] = [];
    const outline: Scope["outline"] = (kind, page, { left, top, right, bottom }) =>
      void outlines.push({ kind, page, left, top, right, bottom });
    outline("anchor", hit.line.page, hit.line);
    let value: Json = null;
    try {
      return (value = method(hit, lines, { ...scope, outline }));
    } finally {
      scope.record({ path: scope.path + id, outlines, value: settled(value, id, { ...scope, warn() {} }) });
    }
  };
}

export function readLayoutField(setting: Setting, options: Setting, id: string, kind: string): Extract {
  const plain = options.read(() => METHODS[kind](options, setting.get("type")));
  // The ink is not turned with a block.
  const method = recording(underWatermarks(kind in INK_METHODS ? plain : turning(plain)), id);
  const anchor = readAnchor(setting.get("anchor"));
  const choose = CHOICES[setting.get("match").oneOf(Object.keys(CHOICES), "first")];
  return (lines, _, scope) => {
    if (scope.record && !anchor.find(lines))
      scope.record({ path: scope.path + id, outlines: [], value: null });
    const value = choose(anchor.hits(lines), (hit) => method(hit, lines, scope));
    return settled(value, id, scope);
  };
}
