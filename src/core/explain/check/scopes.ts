// Follows a rule's paths through the shapes of its scopes, and says why one leads nowhere.

import type { Language } from "../language.js";
import { dottedPathOf, keyedPathOf, outerRead, type WrittenPath } from "../paths.js";
import type { Syntax } from "../syntax.js";
import { type Finding, listed } from "./finding.js";
import { ANY, isOnly, kindsInWords, memberOf, presentIn, type Shape } from "./shape.js";
import { MOST_SUGGESTIONS, suggestName } from "./suggestion.js";

export interface Scope {
  readonly data: Shape;
  readonly outer?: Scope;
  /** The operator that opened it. */
  readonly opener?: string;
  /** What the `let`s around it bind. */
  readonly locals?: ReadonlyMap<string, Shape>;
}

const quoted = (keys: readonly string[]): string => JSON.stringify(keys.join("."));

/** The shape at the end of the keys, or else that of the last place on the way, with the key that it lacks. */
function follow(
  start: Shape,
  keys: readonly string[],
  language: Language,
): { shape: Shape; lacking?: number } {
  let shape = start;
  for (const [i, key] of keys.entries()) {
    const member = memberOf(shape, key, language);
    if (!member) return { shape, lacking: i };
    shape = member;
  }
  return { shape };
}

function pathsReadBy(node: Syntax): (WrittenPath | undefined)[] {
  const { kind, operands } = node;
  if (kind === "var") return [dottedPathOf(operands[0])];
  if (kind === "val" || kind === "exists") return [keyedPathOf(node)];
  if (kind !== "missing" && kind !== "missing_some") return [];
  const lists = operands.slice(kind === "missing" ? 0 : 1);
  return lists.flatMap((list) => (list.kind === "array" ? list.operands : [list])).map(dottedPathOf);
}

/** What a path may have meant: `$.a[0]` as in other languages, or `orders.total` for an item of `orders`. */
function respellingsOf(keys: readonly string[], isOnItem: boolean): string[][] {
  const plain = keys
    .join(".")
    .replace(/\[(\d+)\]/g, ".$1")
    .replace(/^\$?\./, "")
    .split(".");
  return [plain, ...(isOnItem && plain.length > 1 ? [plain.slice(1), plain.slice(-1)] : [])];
}

/** Whether the rule expects that the path may be absent. */
function allowsAbsence({ kind, operands, parent }: Syntax): boolean {
  return kind === "var" || kind === "val"
    ? (kind === "var" && operands.length > 1) || parent?.kind === "??"
    : true;
}

export class PathChecker {
  private suggestionsLeft = MOST_SUGGESTIONS;
  private readonly listings = new WeakMap<object, string>();
  /** The paths of which the rule reads a named member other than `length`, and so takes for objects. */
  private readonly objects = new Set<string>();

  constructor(
    root: Syntax,
    private readonly language: Language,
  ) {
    root.contains((node) => {
      const keys = (node.kind === "var" && dottedPathOf(node.operands[0])?.keys) || [];
      if (keys.length > 1 && !/^(length|\d+)$/.test(keys[keys.length - 1]))
        this.objects.add(keys.slice(0, -1).join("."));
      return false;
    });
  }

  /** Where else the path would lead somewhere: on the item of a `reduce`, or in a scope further out. */
  private elsewhere(scope: Scope, { keys, scopesUp }: WrittenPath): string | undefined {
    const reach = (data: Shape, path: readonly string[]): "surely" | "perhaps" | undefined => {
      if (follow(data, path, this.language).lacking !== undefined) return undefined;
      return data.some(({ members }) => members?.names().has(path[0])) ? "surely" : "perhaps";
    };
    const places: [how: ReturnType<typeof reach>, words: string][] = [];
    const current = scope.opener === "reduce" && memberOf(scope.data, "current", this.language);
    if (current) places.push([reach(current, keys), `${quoted(["current", ...keys])} reads it on the item`]);
    for (let outer = scope.outer, up = scopesUp + 1; outer; outer = outer.outer, up++)
      places.push([reach(outer.data, keys), `${outerRead(up, keys)} reads it outside the iterator`]);
    const sure = places.find(([how]) => how === "surely");
    // Where the data's shape is known, a guess would hide the nearest name.
    const mayGuess = scope.data.every(({ source }) => source === "rule");
    const guesses = places.filter(([how]) => how && mayGuess).slice(0, 2);
    return sure?.[1] ?? (guesses.map(([, words]) => words).join(", and ") || undefined);
  }

  private nearestPath(shape: Shape, keys: readonly string[], lacking: number): string | undefined {
    if (this.suggestionsLeft-- <= 0) return undefined;
    const near = suggestName(
      keys[lacking],
      shape.flatMap(({ members }) => [...(members?.names() ?? [])]),
    );
    return near === undefined ? undefined : quoted(keys.map((key, i) => (i === lacking ? near : key)));
  }

  private respeltPath({ data, opener }: Scope, keys: readonly string[]): string | undefined {
    const isListed = (path: readonly string[]): boolean =>
      data.some(({ members }) => members?.names().has(path[0])) &&
      follow(data, path, this.language).lacking === undefined;
    if (keys.length > 1 && isListed([keys.join(".")])) return JSON.stringify({ val: [keys.join(".")] });
    const meant = respellingsOf(keys, opener !== undefined).find(isListed);
    return meant && quoted(meant);
  }

  private namesInWords(shape: Shape): string {
    const sets = shape.flatMap(({ members }) => (members ? [members.names()] : []));
    // A shape is made anew for each path, but the names of an object are not.
    const key = sets.length === 1 ? sets[0] : shape;
    let words = this.listings.get(key);
    if (words === undefined) {
      const names = [...new Set(sets.flatMap((set) => [...set]))].map((name) => JSON.stringify(name));
      this.listings.set(key, (words = listed(names, "and")));
    }
    return words;
  }

  private whatIsThere(shape: Shape, scope: Scope, keys: readonly string[], lacking: number): string {
    const whole =
      scope.opener === "reduce"
        ? "the data inside reduce"
        : scope.opener
          ? `an item of ${scope.opener}`
          : "the data";
    const holder = lacking > 0 ? quoted(keys.slice(0, lacking)) : whole;
    const names = this.namesInWords(shape);
    if (names) return `${holder} has only ${names}`;
    const advice =
      keys[lacking] === "length" && isOnly(presentIn(shape), "array", "string")
        ? ": use the operator length"
        : "";
    return `${holder} is ${kindsInWords(presentIn(shape)) || "null"}${advice}`;
  }

  private deadEnd(node: Syntax, scope: Scope, path: WrittenPath, shape: Shape, lacking: number): Finding {
    const { keys } = path;
    const source = presentIn(shape)[0]?.source ?? "rule";
    const elsewhere = node.kind === "local" ? undefined : this.elsewhere(scope, path);
    const respelt = node.kind === "var" ? this.respeltPath(scope, keys) : undefined;
    const near = respelt ?? this.nearestPath(shape, keys, lacking);
    // One example cannot show every optional key.
    if (source === "example" && allowsAbsence(node) && !elsewhere && !near) return undefined;
    const isImpossible = source === "schema" && shape.every(({ members }) => members?.isClosed ?? true);
    const severity = isImpossible && !allowsAbsence(node) ? "error" : "warning";
    const verdict = `the path ${quoted(keys)} ${source === "rule" ? "is never there" : `is not in the ${source}`}`;
    if (near && (source === "rule" || !elsewhere)) return [severity, `${verdict}: did you mean ${near}?`];
    if (elsewhere && source !== "rule")
      return [severity, `the path ${quoted(keys)} is not on the item: ${elsewhere}`];
    const cause = `${verdict}, since ${this.whatIsThere(shape, scope, keys, lacking)}`;
    return [severity, elsewhere ? `${cause}: ${elsewhere}` : cause];
  }

  /** Without a shape to tell, `tags.length` is likelier a slip than a key. */
  private lengthAsKey({ keys }: WrittenPath, start: Shape): Finding {
    const holder = keys.slice(0, -1);
    if (this.language.readsProperties || keys.at(-1) !== "length" || holder.length === 0) return undefined;
    if (this.objects.has(holder.join(".")) || follow(start, holder, this.language).shape !== ANY)
      return undefined;
    const instead = JSON.stringify({ length: { var: holder.join(".") } });
    return [
      "warning",
      `the path ${quoted(keys)} is absent on an array or a string in this dialect: use ${instead}`,
    ];
  }

  /** Only json-logic-engine's paths climb. */
  private climbsInVain({ kind, operands: [path] }: Syntax): Finding {
    if (kind !== "var" || this.language.followsEngine || typeof path?.rule !== "string") return undefined;
    const [, climb, rest] = /^((?:\.\.\/)+)(.*)$/s.exec(path.rule) ?? [];
    if (!climb) return undefined;
    const instead = JSON.stringify({ val: [[climb.length / 3], ...(rest ? rest.split(".") : [])] });
    const advice = `use ${instead}, or the dialect json-logic-engine`;
    return ["warning", `the path ${JSON.stringify(path.rule)} does not climb in this dialect: ${advice}`];
  }

  /** Adds to `findings` each path of the node that leads nowhere, and gives the shape at the last one. */
  read(node: Syntax, innermost: Scope, findings: Finding[]): Shape {
    let found = ANY;
    const climb = this.climbsInVain(node);
    if (climb) {
      findings.push(climb);
      return found;
    }
    const local = node.kind === "local" ? dottedPathOf(node.operands[0]) : undefined;
    for (const path of local ? [local] : pathsReadBy(node)) {
      if (!path) continue;
      let scope = innermost;
      for (let up = path.scopesUp; up > 0 && scope.outer; up--) scope = scope.outer;
      const start = local ? localsIn(scope, local.keys[0]) : scope.data;
      let { keys } = path;
      // A lone key of `val` that the data lacks is tried as a dotted path.
      if (
        node.kind === "val" &&
        !this.language.followsEngine &&
        keys.length === 1 &&
        !path.goesOn &&
        !memberOf(start, keys[0], this.language)
      )
        keys = keys[0] === "" ? [] : keys[0].split(".");
      const { shape, lacking } = follow(start, keys, this.language);
      findings.push(
        lacking === undefined
          ? this.lengthAsKey(path, start)
          : this.deadEnd(node, scope, { ...path, keys }, shape, lacking),
      );
      found = lacking === undefined && !path.goesOn ? shape : ANY;
    }
    return found;
  }
}

/** The names of `let`, as an object in which only this one is looked for. */
function localsIn({ locals }: Scope, name: string): Shape {
  const get = (): Shape => locals?.get(name) ?? ANY;
  return [{ kind: "object", source: "rule", members: { get, names: () => new Set(), isClosed: false } }];
}
