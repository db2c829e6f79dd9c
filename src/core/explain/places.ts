// Where in the document the values of an evaluation came from.

import { type Held, spend, type Step } from "../../../bindings/inspection/recording.js";
import type { Syntax } from "./syntax.js";

type Path = readonly string[];

/** Where a scope's data is in the document. It is undefined for a value that the rule made. */
interface Origin {
  readonly path: Path | undefined;
  /** The data is `{ current, accumulator }`, and the path is that of `current`. */
  readonly isReduce: boolean;
}

export interface Read {
  readonly path: Path;
  readonly value: Held;
}

/** How many items of one list are reported. */
export const MOST_ITEMS = 10;
/** How many reads inside loops are reported for one condition. */
const MOST_READS_IN_LOOPS = 100;
const LOOPS = ["map", "filter", "reduce", "all", "some", "none", "sort"];
/** These operators give the items of their operands unchanged. */
const KEEP_ITEMS = ["filter", "sort", "slice", "merge", "array", "if", "?:", "??", "or", "and"];

/** A path is copied, spelled out and kept, at a cost that grows with its keys. */
function paidFor(path: Path): Path {
  spend(path.reduce((steps, key) => steps + 20 + key.length, 0));
  return path;
}

export class Places {
  private readonly origins = new Map<number, Origin>();
  /** By the step that made the list. Tracing a list traces those that it was made from, so each is done once. */
  private readonly tracedItems = new Map<number, (Path | undefined)[]>();

  constructor(
    root: Step,
    private readonly nodes: readonly Syntax[],
  ) {
    this.origins.set(root.scopeId, { path: [], isReduce: false });
  }

  private pathOf(read: Step): Path | undefined {
    const origin = this.origins.get(read.scopeId);
    if (!origin?.path) return undefined;
    const { keys } = read;
    if (origin.isReduce && keys.length > 0 && keys.shift() !== "current") return undefined;
    return paidFor([...origin.path, ...keys]);
  }

  /** The path of the value that a `var` or a `val` found. */
  pathRead(step: Step): Path | undefined {
    if (!["var", "val"].includes(this.nodes[step.nodeId].kind) || step.value.isAbsent) return undefined;
    for (let read = step.first; read; read = read.next) {
      if (read.nodeId < 0 && !read.value.isAbsent) return this.pathOf(read);
    }
    return undefined;
  }

  /** Finds the items of a list that the rule made, such as by `filter`, among what it read to make it. */
  private traceItems(source: Step): (Path | undefined)[] {
    const keepsItems = KEEP_ITEMS.includes(this.nodes[source.nodeId].kind);
    const candidates = new Map<string, Path[]>();
    const offer = (value: Held, path: Path): void => {
      const paths = candidates.get(value.identity);
      if (!paths) candidates.set(value.identity, [path]);
      else if (!value.isUnique) paths.push(path);
    };
    const reads = this.readsUnder(source, Infinity);
    for (const { path, value } of reads) {
      for (let i = 0; i < value.length; i++) {
        if (keepsItems || value.item(i).isUnique) offer(value.item(i), paidFor([...path, `${i}`]));
      }
    }
    const isWrittenOut = this.nodes[source.nodeId].kind === "array";
    for (const { path, value } of reads) if (value.isUnique || isWrittenOut) offer(value, path);
    for (const paths of candidates.values()) paths.reverse();
    return Array.from({ length: source.value.length }, (_, i) => {
      const item = source.value.item(i);
      const paths = candidates.get(item.identity);
      return item.isUnique ? paths?.[0] : paths?.pop();
    });
  }

  private pathsOfItems(source: Step): (Path | undefined)[] {
    const paths = this.tracedItems.get(source.id) ?? this.traceItems(source);
    this.tracedItems.set(source.id, paths);
    return paths;
  }

  /** Returns a function to call with each run of an iterator's body, before the reads in it are asked for. */
  itemsOf(iterator: Step): (body: Step, index: number) => Path | undefined {
    const source = iterator.first as Step;
    const isReduce = this.nodes[iterator.nodeId].kind === "reduce";
    const listPath = this.pathRead(source);
    return (body, index) => {
      const { itemKey } = body;
      // `map` runs once on a value that is no list.
      const key = itemKey ?? (source.value.length > 0 ? `${index}` : undefined);
      const path = listPath
        ? paidFor([...listPath, ...(key === undefined ? [] : [key])])
        : this.pathsOfItems(source)[index];
      this.origins.set(body.scopeId, { path, isReduce });
      return path;
    };
  }

  /** The reads of the document that a step made, those of the first `mostItems` items of each loop among them. */
  readsUnder(step: Step, mostItems = MOST_ITEMS): Read[] {
    const reads = new Map<string, Read>();
    let readsInLoops = 0;
    // Items past the cap are still visited, since they may read something outside their list.
    const cappedScopes: number[] = [];

    const note = (read: Step, isInLoop: boolean): void => {
      const isFull = isInLoop && readsInLoops >= MOST_READS_IN_LOOPS && mostItems !== Infinity;
      const path = isFull || cappedScopes.includes(read.scopeId) ? undefined : this.pathOf(read);
      if (!path || reads.has(JSON.stringify(path))) return;
      reads.set(JSON.stringify(path), { path, value: read.value });
      readsInLoops += Number(isInLoop);
    };
    const visit = (parent: Step, isInLoop: boolean): void => {
      let enterItem: ReturnType<Places["itemsOf"]> | undefined;
      for (let child = parent.first; child; child = child.next) {
        if (child.nodeId < 0) {
          note(child, isInLoop);
        } else if (child.scopeId === parent.scopeId || !LOOPS.includes(this.nodes[parent.nodeId].kind)) {
          visit(child, isInLoop);
        } else if (child.itemIndex < mostItems && cappedScopes.length === 0) {
          (enterItem ??= this.itemsOf(parent))(child, child.itemIndex);
          visit(child, true);
        } else {
          cappedScopes.push(child.scopeId);
          visit(child, true);
          cappedScopes.pop();
        }
      }
    };
    visit(step, false);
    return [...reads.values()];
  }
}
