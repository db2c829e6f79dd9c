// Compiles the expressions of definitions, and finds what is wrong with them.

import { DataLogic, type DataLogicOptions, type Logic } from "wasmlogic";
import { Expression, type Use } from "../expression.js";
import { takingNumbers } from "../rounding.js";
import { secretNamed, secretOperator, secretUsesIn } from "../secrets.js";
import type { EngineOptions, LoadWarning } from "../types.js";
import { below, type Place, refusalFor, warningAt, type Warnings } from "./warnings.js";

/** The uses for which an object is no good, with what they need. */
const NEEDS: Partial<Record<Use, string>> = { tested: "a test", walked: "an array", naming: "a name" };

/** Stored workflows write `{"match": [text, pattern]}`. The core has no public option for that. */
const PATTERNS = { [Symbol.for("wasmlogic.matchTakesPatterns")]: true };

export class Compiler {
  /** For conditions, and for custom functions. */
  readonly logic: DataLogic;
  /** Its integers are exact whatever the options say, so that rounding one can be reported. */
  private readonly exact: DataLogic;
  private readonly withoutTemplates: DataLogic;

  constructor(
    private readonly options: EngineOptions,
    private readonly warnings: Warnings,
  ) {
    const { secrets, bigints, limits, templateOperators, templateKeyEscape } = options;
    const operators = { ...(secrets && { secret: secretOperator(secrets) }), ...options.operators };
    const templates: DataLogicOptions = {
      operators,
      limits,
      ...PATTERNS,
      templating: true,
      templateOperators,
      templateKeyEscape,
    };
    this.logic = new DataLogic({ ...templates, bigints });
    this.exact = bigints
      ? this.logic
      : new DataLogic({ ...templates, bigints: true, operators: takingNumbers(operators) });
    this.withoutTemplates = new DataLogic({ operators, limits });
  }

  compile(source: Logic, place: Place, use: Use): Expression {
    this.warnings.addLater(() => this.problemsOf(source, place, use));
    const logic = use === "tested" ? this.logic : this.exact;
    return new Expression(logic, source, this.checkSecrets(source, place, use));
  }

  private problemsOf(source: Logic, place: Place, use: Use): LoadWarning[] {
    const need = NEEDS[use];
    const found = this.logic.check(source).map(({ pointer, severity, message }) => {
      const isUnfit = need !== undefined && pointer === "" && message.includes("templateOperators");
      return warningAt(place, message, severity === "warning" && !isUnfit, pointer);
    });
    // As a template, a misspelt operator is just an object, and a condition that is one never passes.
    for (const { pointer, message } of need ? this.withoutTemplates.check(source) : []) {
      if (!/^(unknown operator|an operator has one key)/.test(message)) continue;
      if (pointer !== "" && use !== "tested") continue;
      found.push(warningAt(place, `this is an object, not ${need}: ${message}`, pointer !== "", pointer));
    }
    return found;
  }

  /** Whether the expression reads a secret. It throws if that cannot be allowed. */
  private checkSecrets(source: Logic, place: Place, use: Use): boolean {
    const { secrets, operators } = this.options;
    const uses = operators?.secret ? [] : secretUsesIn(source);
    const isKept = use !== "tested" && use !== "sent";
    for (const { path, name } of uses) {
      const here = below(place, ...path);
      // Without secrets it is an object, as it is in stored workflows, save in a test that it would decide wrongly.
      if (!secrets && use !== "tested") {
        const words = 'the engine has no `secrets`, so this is an object with the key "secret"';
        this.warnings.add(here, words, isKept);
      } else if (isKept) {
        throw refusalFor([
          warningAt(here, "a secret may not be read where the message or the log would keep it"),
        ]);
      } else if (!secrets || (name !== undefined && secretNamed(name, secrets) === undefined)) {
        const lacking = name === undefined ? "secrets" : `secret named ${JSON.stringify(name)}`;
        throw refusalFor([warningAt(here, `the engine has no ${lacking}: see the option \`secrets\``)]);
      }
    }
    return secrets !== undefined && uses.length > 0;
  }
}
