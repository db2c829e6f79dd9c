// Finds what is wrong with a rule before it runs, in one walk that carries the shape of each scope down and the
// shape of each value up.

import { Mode, Purpose } from "../../../../assembly/ground/abi.js";
import type { Operator } from "../../../../bindings/operator-types.js";
import { Program } from "../../../../bindings/program.js";
import { type Settings, withPurpose } from "../../../../bindings/settings.js";
import { type Syntax, syntaxOf } from "../syntax.js";
import { constantCondition, literalAfterConditions, settledComparisons, testOfNoItems } from "./constants.js";
import { looseTestOfPresence, neverEqual } from "./equality.js";
import type { Finding } from "./finding.js";
import { Names, operandCount, operatorInTemplate, recentOperatorAsKey } from "./names.js";
import { unusableBuckets, unusableOperands } from "./operands.js";
import { resultOf } from "./results.js";
import { PathChecker, type Scope } from "./scopes.js";
import { ANY, itemsOf, objectOf, type Shape } from "./shape.js";
import { Trials, wordsOf } from "./trials.js";

export interface Problem {
  /** A JSON Pointer into the rule. */
  pointer: string;
  /** An error fails, or gives null, whenever it is reached. A warning runs, but hardly as it was meant. */
  severity: "error" | "warning";
  message: string;
}

class Checker {
  /** For each node in the order written, what was found there. */
  private readonly found: (Problem[] | undefined)[] = [];
  private readonly isTemplate: boolean;
  private readonly names: Names;
  private readonly paths: PathChecker;
  private readonly trials: Trials;

  constructor(
    private readonly root: Syntax,
    private readonly customs: ReadonlyMap<string, Operator>,
    private readonly settings: Settings,
  ) {
    this.isTemplate = (settings.mode & Mode.Templating) !== 0;
    this.names = new Names([...root.language.operators.keys(), ...customs.keys()]);
    this.paths = new PathChecker(root, root.language);
    this.trials = new Trials(root.language);
  }

  /** `before` are the shapes of the operands before this one. */
  private scopeOf({ parent, position }: Syntax, scope: Scope, before: readonly Shape[]): Scope {
    const { kind, name = "", operands, bodyPosition } = parent as Syntax;
    const { locals } = scope;
    if (position === bodyPosition) {
      const item = itemsOf(before[0]);
      const data =
        kind === "reduce"
          ? objectOf(
              new Map([
                ["current", item],
                ["accumulator", ANY],
              ]),
            )
          : item;
      return { data, outer: scope, opener: name, locals };
    }
    if (kind === "try" && position > 0 && position === operands.length - 1)
      return { data: ANY, outer: scope, locals };
    if (kind === "pipe") return { data: before.at(-1) ?? scope.data, outer: scope, locals };
    // These may run their operands on any data, in a scope of their own or not.
    const isLazy = kind === "custom" && typeof this.customs.get(name) !== "function";
    return isLazy || kind === "unknown" ? { data: ANY, locals } : scope;
  }

  private visitOperands(node: Syntax, scope: Scope): Shape[] {
    const [bindings, body] = node.operands;
    if (node.kind === "let" && bindings?.kind === "object" && body) {
      const locals = new Map(scope.locals);
      const inner = { ...scope, locals };
      for (const rule of bindings.operands)
        locals.set(bindings.keys?.[rule.position] as string, this.visit(rule, inner));
      return [ANY, this.visit(body, inner)];
    }
    const shapes: Shape[] = [];
    for (const operand of node.operands)
      shapes.push(this.visit(operand, this.scopeOf(operand, scope, shapes)));
    return shapes;
  }

  private findingsAt(node: Syntax, shapes: readonly Shape[]): Finding[] {
    const { trials } = this;
    if (node.kind === "unknown") return [this.names.unknownOperator(node)];
    const asOperator = this.isTemplate ? operatorInTemplate(node) : undefined;
    if (node.fault) return [["error", wordsOf(node.fault)], asOperator];
    if (node.name === undefined)
      return [
        (this.isTemplate ? recentOperatorAsKey(node, this.settings.keyEscape) : undefined) ??
          this.names.strayKey(node) ??
          constantCondition(node),
      ];
    const unusable = [...unusableOperands(node, shapes, trials), unusableBuckets(node, trials)];
    const settled = unusable.some(Boolean)
      ? []
      : node.always === undefined
        ? [
            literalAfterConditions(node, shapes),
            testOfNoItems(node, trials),
            ...settledComparisons(node, trials),
            ...neverEqual(node, shapes, trials),
            looseTestOfPresence(node, shapes, trials),
          ]
        : [constantCondition(node)];
    return [...unusable, operandCount(node), ...settled, asOperator];
  }

  private visit(node: Syntax, scope: Scope): Shape {
    const place = this.found.push(undefined) - 1;
    const shapes = this.visitOperands(node, scope);
    const findings = this.findingsAt(node, shapes);
    const read = this.paths.read(node, scope, findings);
    if (findings.some(Boolean))
      this.found[place] = findings.flatMap((finding) =>
        finding
          ? { pointer: node.pointer, severity: finding[0], message: finding[1] + node.whereDefined }
          : [],
      );
    return node.fault ? ANY : resultOf(node, shapes, read);
  }

  problemsOn(data: Shape): Problem[] {
    try {
      this.visit(this.root, { data });
    } finally {
      this.trials.free();
    }
    return this.found.filter((problems) => problems !== undefined).flat();
  }
}

function rootOf(source: string, settings: Settings): Syntax {
  const program = new Program(source, withPurpose(settings, Purpose.Check));
  try {
    return syntaxOf(program);
  } finally {
    program.free();
  }
}

export function problemsOf(
  source: string,
  settings: Settings,
  customs: ReadonlyMap<string, Operator>,
  data: Shape,
): Problem[] {
  return new Checker(rootOf(source, settings), customs, settings).problemsOn(data);
}
