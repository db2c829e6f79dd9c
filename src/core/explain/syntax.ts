// A rule as a tree of nodes that know their place and their JSON.

import type { Failure } from "../../../bindings/failure.js";
import { type Outline, outlineOf } from "../../../bindings/inspection/outline.js";
import type { Json } from "../../../bindings/json.js";
import type { Program } from "../../../bindings/program.js";
import { mayHoldBigints, parseExact, stringifyExact } from "../../common/exact-json.js";
import type { JsonObject } from "../../common/objects.js";
import { pointerTo } from "../../common/pointer.js";
import { type Language, languageOf } from "./language.js";

export const QUANTIFIERS = ["all", "some", "none"];
export const COMPARISONS = ["==", "===", "!=", "!==", "<", "<=", ">", ">="];
export const CHOICES = ["if", "?:"];
export const SWITCHES = ["switch", "match"];
const LOOPS = ["map", "filter", "reduce", "all", "some", "none", "group_by", "distinct"];

/** What all the nodes of a rule share. */
interface Tree {
  readonly language: Language;
  /** The rule has long integers, which its user takes as rounded numbers. */
  readonly isRounded: boolean;
  definition(name: string): Json;
}

export class Syntax implements Outline {
  readonly id: number;
  readonly kind: string;
  readonly text: string | undefined;
  readonly keys: readonly string[] | undefined;
  readonly always: boolean | undefined;
  readonly fault: Failure | undefined;
  readonly operands: readonly Syntax[];
  /** The operator's name as written. Undefined for a literal, an array or a template. */
  readonly name: string | undefined;
  /** Its operands are written as an array. */
  readonly isListed: boolean;
  /** It is written out in full, with no operator in it. */
  readonly isLiteral: boolean;
  /** The nearest `let` around it. */
  readonly binder: Syntax | undefined;
  /** The nearest `$ref` around it. */
  readonly reference: Syntax | undefined;
  private knownPointer: string | undefined;

  constructor(
    outline: Outline,
    /** An integer past 2^53 is a bigint in it. */
    readonly rule: Json,
    private readonly tree: Tree,
    readonly parent?: Syntax,
    /** Its place among its parent's operands. */
    readonly position = 0,
  ) {
    const { kind, keys } = outline;
    this.id = outline.id;
    this.kind = kind;
    this.text = outline.text;
    this.keys = keys;
    this.always = outline.always;
    this.fault = outline.fault;
    this.name = kind === "object" ? undefined : keys?.[0];
    this.binder = parent?.kind === "let" ? parent : parent?.binder;
    this.reference = parent?.definition === undefined ? parent?.reference : parent;
    const held = this.name === undefined ? rule : (rule as JsonObject)[this.name];
    const { definition } = this;
    this.isListed = Array.isArray(held);
    this.operands = outline.operands.map((operand, i) => {
      const key = this.keyAt(i);
      const part =
        definition !== undefined
          ? tree.definition(definition)
          : key === undefined
            ? held
            : (held as JsonObject)[key];
      return new Syntax(operand, part, tree, this, i);
    });
    this.isLiteral =
      kind === "literal" || (kind === "array" && this.operands.every((item) => item.isLiteral));
  }

  private keyAt(position: number): string | number | undefined {
    return this.kind === "object" ? this.keys?.[position] : this.isListed ? position : undefined;
  }

  get language(): Language {
    return this.tree.language;
  }

  /** Its JSON, as the engine's user is handed values. */
  get publicRule(): Json {
    return this.tree.isRounded ? (JSON.parse(stringifyExact(this.rule)) as Json) : this.rule;
  }

  /** For a `$ref`, the name of the definition that is its operand. */
  get definition(): string | undefined {
    return this.kind === "$ref" && !this.fault ? String((this.rule as JsonObject).$ref) : undefined;
  }

  /** Words to end a message with, if it is part of a definition. */
  get whereDefined(): string {
    return this.reference ? ` (in the definition ${JSON.stringify(this.reference.definition)})` : "";
  }

  /** All of a definition is at the `$ref` in the rule that leads to it. */
  get pointer(): string {
    const { parent, reference } = this;
    if (reference) return reference.pointer;
    if (!parent) return "";
    const keys = [parent.name, parent.keyAt(this.position)].filter((key) => key !== undefined);
    return (this.knownPointer ??= parent.pointer + pointerTo(keys));
  }

  /** The position of the operand that it runs once for each item of its first, or -1. */
  get bodyPosition(): number {
    return this.kind === "sort" ? 2 : LOOPS.includes(this.kind) ? 1 : -1;
  }

  /** Whether its one operand may stand for several, by giving an array. */
  get maySpread(): boolean {
    return (
      !this.isListed && this.operands[0]?.isLiteral === false && this.language.spreading.includes(this.kind)
    );
  }

  /** Whether only its truth matters. */
  get isCondition(): boolean {
    const { parent, position } = this;
    if (!parent) return false;
    const { kind } = parent;
    const isLast = position === parent.operands.length - 1;
    if (kind === "and" || kind === "or") return !isLast || parent.isCondition;
    if (CHOICES.includes(kind)) return (position % 2 === 0 && !isLast) || parent.isCondition;
    if (kind === "$ref" || (kind === "let" && isLast)) return parent.isCondition;
    if (kind === "!" || kind === "!!") return position === 0;
    return position === 1 && (kind === "filter" || QUANTIFIERS.includes(kind));
  }

  /** For a `local`, the rule that its name is bound to. */
  get binding(): Syntax | undefined {
    const name = this.kind === "local" ? String(this.operands[0]?.rule).split(".")[0] : undefined;
    return name === undefined ? undefined : boundAround(this, name);
  }

  /** Whether it or any node below it passes the test. */
  contains(test: (node: Syntax) => boolean): boolean {
    return test(this) || this.operands.some((operand) => operand.contains(test));
  }
}

/** A binding sees those before it, and the body sees all. */
function boundAround({ parent, position }: Syntax, name: string): Syntax | undefined {
  if (!parent) return undefined;
  const isBinding = parent.parent?.kind === "let" && parent.position === 0;
  const bindings = isBinding
    ? parent
    : parent.kind === "let" && position === 1
      ? parent.operands[0]
      : undefined;
  const index = bindings?.keys?.indexOf(name) ?? -1;
  return index >= 0 && (!isBinding || index < position)
    ? bindings?.operands[index]
    : boundAround(parent, name);
}

export function syntaxOf(program: Program): Syntax {
  const { source, settings } = program;
  const definitions = new Map<string, Json>();
  const tree = {
    language: languageOf(settings),
    isRounded: mayHoldBigints(source),
    definition(name: string): Json {
      const text = settings.definitions?.get(name) as string;
      if (!definitions.has(name)) {
        definitions.set(name, parseExact(text) as Json);
        tree.isRounded ||= mayHoldBigints(text);
      }
      return definitions.get(name) as Json;
    },
  };
  return new Syntax(outlineOf(program), parseExact(source.replace(/^\ufeff/, "")) as Json, tree);
}

/** The node and all below it, each at its id. */
export function nodesById(node: Syntax, found: Syntax[] = []): Syntax[] {
  found[node.id] = node;
  for (const operand of node.operands) nodesById(operand, found);
  return found;
}
