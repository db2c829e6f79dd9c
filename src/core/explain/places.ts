// Where in the document the values of an evaluation came from.

import { type Held, spend, type Step } from "../../../bindings/inspection/recording.js";
import type { Syntax } from "./syntax.js";

type Path = readonly string[];

/** Where a scope's data is in the document. It is undefined for a value that the rule made. */
interface Origin {
  readonly path: Path | undefined;
  /** The data is `{ current, accumulator }`, and the path is that of `current`. */
  readonly isReduce: boolean;
  /** That of the scope around the iterator. */
  readonly outer?: Origin;
}

export interface Read {
  readonly path: Path;
  readonly value: Held;
  readonly reader: Syntax;
  /** It is absent only because the JSON view of objects leaves out inherited getters. */
  readonly isGetter: boolean;
}

/** Keys that an item lacks, with the paths of the scopes around it, from the nearest out. */
export interface Miss {
  readonly keys: Path;
  readonly around: readonly (Path | undefined)[];
}

export interface Reading {
  readonly reads: readonly Read[];
  readonly misses: readonly Miss[];
}

/** How many items of one list are reported. */
export const MOST_ITEMS = 10;
/** How many reads inside loops are reported for one condition. */
const MOST_READS_IN_LOOPS = 100;
const MOST_MISSES = 5;
/** These operators give the items of their operands unchanged. */
const KEEP_ITEMS = [
  "filter",
  "sort",
  "slice",
  "merge",
  "array",
  "if",
  "?:",
  "??",
  "or",
  "and",
  "distinct",
  "local",
  "let",
  "$ref",
];

/** A path is copied, spelled out and kept, at a cost that grows with its keys. */
function paidFor(path: Path): Path {
  spend(path.reduce((steps, key) => steps + 20 + key.length, 0));
  return path;
}

export class Places {
  private readonly origins = new Map<number, Origin>();
  /** By the step that made the list. Tracing a list traces those that it was made from, so each is done once. */
  private readonly tracedItems = new Map<number, (Path | undefined)[]>();
  /** By a binding of `let`, its run in the `let` that was entered last. */
  private readonly bindings = new Map<Syntax | undefined, Step>();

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

  /** Notes the runs of a `let`'s bindings, and returns that of its body. */
  enterLet(step: Step): Step | undefined {
    let part = step.first;
    for (; part && this.nodes[part.nodeId].parent?.kind !== "let"; part = part.next)
      this.bindings.set(this.nodes[part.nodeId], part);
    return part;
  }

  /** The run of the rule that a `local` stands for. */
  boundTo(local: Syntax): Step | undefined {
    return this.bindings.get(local.binding);
  }

  /** The path of the value that a `var` or a `val` found, also under a name. */
  pathRead(step: Step): Path | undefined {
    const node = this.nodes[step.nodeId];
    const named = node.kind === "$ref" ? step.first : this.boundTo(node);
    if (named) {
      const path = this.pathRead(named);
      return path && node.kind === "local"
        ? [...path, ...String(node.operands[0].rule).split(".").slice(1)]
        : path;
    }
    if (!["var", "val"].includes(node.kind) || step.value.isAbsent) return undefined;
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
    const { reads } = this.readsUnder(source, Infinity);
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
    const outer = this.origins.get(iterator.scopeId);
    return (body, index) => {
      const { itemKey } = body;
      // `map` runs once on a value that is no list.
      const key = itemKey ?? (source.value.length > 0 ? `${index}` : undefined);
      const path = listPath
        ? paidFor([...listPath, ...(key === undefined ? [] : [key])])
        : this.pathsOfItems(source)[index];
      this.origins.set(body.scopeId, { path, isReduce, outer });
      return path;
    };
  }

  /** The data of a stage of `pipe` is the value of the one before it. */
  private enterStage(stage: Step, pipe: Step, before: Step | undefined): void {
    const { path, isReduce = false } = before
      ? { path: this.pathRead(before) }
      : (this.origins.get(pipe.scopeId) ?? {});
    this.origins.set(stage.scopeId, { path, isReduce });
  }

  private missOf(read: Step): Miss | undefined {
    const origin = this.origins.get(read.scopeId);
    if (!origin?.outer) return undefined;
    const around = [];
    for (let outer: Origin | undefined = origin.outer; outer; outer = outer.outer)
      around.push(outer.isReduce ? undefined : outer.path);
    return { keys: read.keys, around };
  }

  /** Whether the step read anything of the document. Its loops must have been entered. */
  readsDocument(step: Step): boolean {
    if (step.nodeId < 0) return this.origins.get(step.scopeId)?.path !== undefined;
    for (let child = step.first; child; child = child.next) if (this.readsDocument(child)) return true;
    const bound = this.boundTo(this.nodes[step.nodeId]);
    return bound !== undefined && this.readsDocument(bound);
  }

  /** The reads of the document that a step made, those of the first `mostItems` items of each loop among them. */
  readsUnder(step: Step, mostItems = MOST_ITEMS): Reading {
    const reads = new Map<string, Read>();
    const misses: Miss[] = [];
    const boundSteps = new Set<number>();
    let readsInLoops = 0;
    // Items past the cap are still visited, since they may read something outside their list.
    const cappedScopes: number[] = [];

    const note = (read: Step, by: Step, isInLoop: boolean): void => {
      const isFull = isInLoop && readsInLoops >= MOST_READS_IN_LOOPS && mostItems !== Infinity;
      if (isFull || cappedScopes.includes(read.scopeId)) return;
      const { value } = read;
      const miss =
        value.isAbsent && read.scopeId === by.scopeId && misses.length < MOST_MISSES && this.missOf(read);
      if (miss && !misses.some(({ keys }) => `${keys}` === `${miss.keys}`)) misses.push(miss);
      const path = this.pathOf(read);
      const place = JSON.stringify(path);
      if (!path || reads.has(place)) return;
      reads.set(place, { path, value, reader: this.nodes[by.nodeId], isGetter: read.endedAtGetter });
      readsInLoops += Number(isInLoop);
    };
    const visit = (parent: Step, isInLoop: boolean): void => {
      const node = this.nodes[parent.nodeId];
      // A binding is visited where its name is first used.
      const bound = this.boundTo(node);
      if (bound && !boundSteps.has(bound.id) && boundSteps.add(bound.id)) visit(bound, isInLoop);
      let enterItem: ReturnType<Places["itemsOf"]> | undefined;
      let before: Step | undefined;
      for (
        let child = node.kind === "let" ? this.enterLet(parent) : parent.first;
        child;
        child = child.next
      ) {
        if (child.nodeId < 0) {
          note(child, parent, isInLoop);
        } else if (node.kind === "pipe") {
          this.enterStage(child, parent, before);
          visit((before = child), isInLoop);
        } else if (child.scopeId === parent.scopeId || node.bodyPosition < 0) {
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
    return { reads: [...reads.values()], misses };
  }
}
