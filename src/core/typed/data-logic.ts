import { Mode, Purpose } from "../../../assembly/ground/abi.js";
import { KeptDocument } from "../../../bindings/document.js";
import { invalidArguments, usedAfterFree } from "../../../bindings/failure.js";
import type { Json } from "../../../bindings/json.js";
import { asLogicError, type LogicError } from "../../../bindings/logic-error.js";
import type { Operator } from "../../../bindings/operator-types.js";
import { type OperatorLookup, OperatorTable } from "../../../bindings/operators.js";
import { Program } from "../../../bindings/program.js";
import { bytesInUse } from "../../../bindings/resident.js";
import { type Settings, withPurpose } from "../../../bindings/settings.js";
import { type CheckOptions, dataShapeOf } from "../explain/check/options.js";
import { type Problem, problemsOf } from "../explain/check/problems.js";
import { parseExact } from "../../common/exact-json.js";
import { Handle } from "../../common/handle.js";
import { asText, asTextOrBytes } from "../arguments.js";
import { describeKind } from "../../common/text.js";
import { Data } from "./data.js";
import { KnownRules } from "./known-rules.js";
import type { Logic } from "./logic.js";
import { checkedOperator, type DataLogicOptions, settingsFrom } from "./options.js";
import { RuleSet } from "./rule-set.js";
import { Rule } from "./rule.js";
import { WrittenRule } from "./written-rule.js";

/** An engine: a dialect, limits and custom operators. Engines are cheap, since all share one module. */
export class DataLogic extends Handle {
  readonly #operators = new Map<string, Operator>();
  /** The rules of one-shot calls, with the settings in force. Undefined after `free()`. */
  #recent: KnownRules | undefined;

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

  #adopt(settings: Settings, lookUp?: OperatorLookup): void {
    const operators = new Map(this.#operators);
    if (operators.size > 0) lookUp ??= (name) => operators.get(name);
    if (lookUp)
      settings = { ...settings, mode: settings.mode | Mode.Custom, operators: new OperatorTable(lookUp) };
    this.#recent?.clear();
    this.#recent = new KnownRules(settings);
  }

  /** @internal For an engine that decides what any name means. It holds until an operator is registered. */
  lookUpOperators(lookUp: OperatorLookup): void {
    this.#use((settings) => this.#adopt(settings, lookUp));
  }

  #use<T>(action: (settings: Settings, recent: KnownRules) => T): T {
    try {
      if (!this.#recent) throw usedAfterFree("engine");
      return action(this.#recent.settings, this.#recent);
    } catch (error) {
      throw asLogicError(error);
    }
  }

  compile(rule: Logic): Rule {
    return this.#use((given) => {
      const { text, settings, names } = new WrittenRule(rule, given);
      return new Rule(new Program(text, settings), names.size > 0 ? (rule as Json) : undefined);
    });
  }

  /** Compiles rules that will run together. One that does not compile is an error, with its position. */
  compileSet(rules: readonly Logic[]): RuleSet {
    return this.#use((given) => {
      if (!Array.isArray(rules))
        throw invalidArguments(`the rules must be an array, got ${describeKind(rules)}`);
      const { text, settings } = new WrittenRule([...rules], given);
      const program = new Program(text, withPurpose(settings, Purpose.EvaluateSet));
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

  /** Evaluates a rule on a JavaScript value or a `Data`. The rule stays compiled while it is in use. */
  evaluate(rule: Logic | Rule, data?: unknown): Json {
    try {
      if (!this.#recent) throw usedAfterFree("engine");
      return rule instanceof Rule ? rule.evaluate(data) : this.#recent.run(rule, data, Data.documentOf(data));
    } catch (error) {
      throw asLogicError(error);
    }
  }

  /** Evaluates a rule on data, both given as JSON text. */
  evaluateStr(rule: string, data: string): Json {
    return this.#use((settings, recent) => {
      const text = recent.byText.get(asText(rule, "the rule")).runText(asText(data, "the data"));
      return (settings.mode & Mode.Bigints ? parseExact(text) : JSON.parse(text)) as Json;
    });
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
      return this.#use((given) => {
        const { text, settings } = new WrittenRule(rule, given);
        return problemsOf(text, settings, this.#operators, dataShapeOf(options, given));
      });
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
