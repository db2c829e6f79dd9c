import { Mode, Purpose } from "../../../assembly/ground/abi.js";
import { KeptDocument } from "../../../bindings/document.js";
import { runOnValue } from "../../../bindings/evaluation.js";
import { invalidArguments, usedAfterFree } from "../../../bindings/failure.js";
import type { Json } from "../../../bindings/json.js";
import { asLogicError, type LogicError } from "../../../bindings/logic-error.js";
import { type Operator, OperatorTable } from "../../../bindings/operators.js";
import { ProgramCache } from "../../../bindings/program-cache.js";
import { Program } from "../../../bindings/program.js";
import { bytesInUse } from "../../../bindings/resident.js";
import { type Settings, withPurpose } from "../../../bindings/settings.js";
import { type CheckOptions, dataShapeOf } from "../explain/check/options.js";
import { type Problem, problemsOf } from "../explain/check/problems.js";
import { Handle } from "../../common/handle.js";
import { asText, asTextOrBytes } from "../arguments.js";
import { describeKind } from "../../common/text.js";
import { Data } from "./data.js";
import type { Logic } from "./logic.js";
import { checkedOperator, type DataLogicOptions, settingsFrom } from "./options.js";
import { RuleSet } from "./rule-set.js";
import { ruleText } from "./rule-text.js";
import { Rule } from "./rule.js";

/** An engine: a dialect, limits and custom operators. Engines are cheap, since all share one module. */
export class DataLogic extends Handle {
  readonly #operators = new Map<string, Operator>();
  /** The rules of one-shot calls, with the settings in force. Undefined after `free()`. */
  #recent: ProgramCache | undefined;

  constructor(options: DataLogicOptions = {}) {
    super();
    try {
      const settings = settingsFrom(options);
      for (const [name, operator] of Object.entries(options.operators ?? {})) {
        this.#operators.set(name, checkedOperator(name, operator));
      }
      this.#adopt(settings);
    } catch (error) {
      throw asLogicError(error);
    }
  }

  #adopt(settings: Settings): void {
    if (this.#operators.size > 0) {
      settings = {
        ...settings,
        mode: settings.mode | Mode.Custom,
        operators: new OperatorTable(this.#operators),
      };
    }
    this.#recent?.clear();
    this.#recent = new ProgramCache(settings);
  }

  #use<T>(action: (settings: Settings, recent: ProgramCache) => T): T {
    try {
      if (!this.#recent) throw usedAfterFree("engine");
      return action(this.#recent.settings, this.#recent);
    } catch (error) {
      throw asLogicError(error);
    }
  }

  compile(rule: Logic): Rule {
    return this.#use((settings) => new Rule(new Program(ruleText(rule, settings), settings)));
  }

  /** Compiles rules that will run together. One that does not compile is an error, with its position. */
  compileSet(rules: readonly Logic[]): RuleSet {
    return this.#use((settings) => {
      if (!Array.isArray(rules))
        throw invalidArguments(`the rules must be an array, got ${describeKind(rules)}`);
      const program = new Program(ruleText([...rules], settings), withPurpose(settings, Purpose.EvaluateSet));
      return new RuleSet(program, rules.length);
    });
  }

  /** Compiles a rule from its JSON text. */
  parseLogic(text: string): Rule {
    return this.#use((settings) => new Rule(new Program(asText(text, "the rule"), settings)));
  }

  /** Parses JSON text or its UTF-8 bytes once, and keeps the document in the engine. */
  parseData(text: string | Uint8Array): Data {
    return this.#use((settings) => new Data(new KeptDocument(asTextOrBytes(text, "the data"), settings)));
  }

  /** Evaluates a rule on a JavaScript value or a `Data`. The last few rules stay compiled. */
  evaluate(rule: Logic | Rule, data?: unknown): Json {
    return this.#use((settings, recent) =>
      rule instanceof Rule
        ? rule.evaluate(data)
        : runOnValue(recent.get(ruleText(rule, settings)), data, Data.documentOf(data)),
    );
  }

  /** Evaluates a rule on data, both given as JSON text. */
  evaluateStr(rule: string, data: string): Json {
    return this.#use(
      (_, recent) =>
        JSON.parse(recent.get(asText(rule, "the rule")).runText(asText(data, "the data"))) as Json,
    );
  }

  /** Adds an operator, or replaces a built-in one, for the rules that this engine compiles from now on. */
  registerOperator(name: string, operator: Operator): this {
    this.#use((settings) => {
      this.#operators.set(name, checkedOperator(name, operator));
      this.#adopt(settings);
    });
    return this;
  }

  /** Lists what is wrong with a rule, by itself or against a schema or an example of the data. It never throws. */
  check(rule: Logic, options: CheckOptions = {}): Problem[] {
    try {
      return this.#use((settings) =>
        problemsOf(ruleText(rule, settings), settings, this.#operators, dataShapeOf(options, settings)),
      );
    } catch (error) {
      // A getter or a toJSON in the rule may throw anything.
      const { pointer = "", message = "the rule could not be read" } = (error ?? {}) as Partial<LogicError>;
      return [{ pointer, severity: "error", message }];
    }
  }

  /** The bytes in use in the module's memory, which all engines share. */
  memoryUsage(): number {
    return bytesInUse();
  }

  /** Releases the rules of one-shot calls. Rules and data that the engine handed out stay usable. */
  free(): void {
    this.#recent?.clear();
    this.#recent = undefined;
  }
}
