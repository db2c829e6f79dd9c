import { setOwn } from "../common/objects.js";
import { describeKind } from "../common/text.js";
import { Caster, readRecord } from "./cast.js";
import { type Fault, inReportedOrder, messageOfFault, messagesOf } from "./faults.js";
import { Needs } from "./needs.js";
import { toJavaScript } from "./python/conversion.js";
import { RULES } from "./rules/index.js";
import { checkAbsent, compileRuleSet, simpleFault } from "./rules/rule-set.js";
import type { Compilation, RuleSet, Subject } from "./rules/rule.js";
import { SchemaError } from "./schema-error.js";
import { readSchema } from "./schema-reader.js";
import { Pending, Session, SystemFailure } from "./session.js";
import { bothRuleSets, declaredFields } from "./several-schemas.js";
import type {
  ErrorMessage,
  FormProblem,
  FormRecord,
  FormValidatorOptions,
  Schema,
  SchemaNeeds,
  SchemaWarning,
  ValidationResult,
} from "./types.js";

const OPTION_TYPES = new Map(
  Object.entries({
    strict: "boolean",
    primaryKey: "string",
    datastore: "object",
    now: "function",
    bigints: "boolean",
  }),
);

function checkedOptions(options: FormValidatorOptions): FormValidatorOptions {
  for (const [name, value] of Object.entries(options)) {
    const type = OPTION_TYPES.get(name);
    if (!type) throw new TypeError(`Unknown option "${name}": use ${[...OPTION_TYPES.keys()].join(", ")}`);
    if (value === undefined || typeof value === type) continue;
    throw new TypeError(`The option ${name} must be of type ${type}, got ${describeKind(value)}`);
  }
  const own = options.datastore?.primaryKey;
  const { primaryKey = own } = options;
  if (own === undefined || own === primaryKey) return { ...options, primaryKey };
  throw new SchemaError(
    `the datastore's primary key is "${own}", but the option primaryKey is "${primaryKey}"`,
  );
}

function problemOf(fault: Fault, { record, session }: Subject): FormProblem {
  const { field, rule, errmsg } = fault;
  const { text, entry, fields = [], conditions } = fault.account();
  return {
    field,
    rule,
    ...(entry !== undefined && { entry }),
    value: toJavaScript(record.get(field) ?? null, session.options.bigints),
    otherFields: [...new Set(fields)].filter((other) => other !== field),
    text: errmsg ?? text,
    message: messageOfFault(fault),
    ...(conditions && { conditions }),
  };
}

function resultOf(raised: readonly Fault[], subject: Subject): ValidationResult {
  const faults = inReportedOrder(raised);
  const errors: Record<string, ErrorMessage[]> = {};
  for (let start = 0, end = 0; start < faults.length; start = end) {
    const { field } = faults[start];
    while (faults[end]?.field === field) end++;
    setOwn(errors, field, toJavaScript(messagesOf(faults.slice(start, end))) as ErrorMessage[]);
  }
  // A person reads the problems in the order of the form.
  return {
    valid: faults.length === 0,
    errors,
    problems: raised.map((fault) => problemOf(fault, subject)),
    systemFailure: false,
  };
}

function failureResult({ field, rule, message, cause }: SystemFailure, subject: Subject): ValidationResult {
  const fault = simpleFault(field, rule, message, `The form cannot be checked: ${message}.`);
  return { ...resultOf([fault], subject), systemFailure: true, ...(cause !== undefined && { cause }) };
}

/** Checks records against a schema of NACC's quality rules, which it compiles once. */
export class FormValidator {
  /** The fields that the schema has rules for, each with its `type` if that is one name. */
  readonly fields: readonly { name: string; type: string | undefined }[];
  /** Faults that NACC lets load. Most show only when a record reaches them. */
  readonly warnings: readonly SchemaWarning[];
  readonly needs: SchemaNeeds;
  readonly #rules = new Map<string, RuleSet>();
  readonly #caster: Caster;
  readonly #options: FormValidatorOptions;

  /**
   * Takes a schema, or a list of those whose fields share a record. Throws a `SchemaError`. A schema as JSON or
   * YAML text keeps 0.0 apart from 0 in messages.
   */
  constructor(schema: Schema | string | readonly (Schema | string)[], options: FormValidatorOptions = {}) {
    this.#options = checkedOptions(options);
    const warnings: SchemaWarning[] = [];
    const given: unknown[] = Array.isArray(schema) && schema.length > 0 ? schema : [schema];
    const schemas = given.map((each) => readSchema(each, warnings));
    const declared = declaredFields(schemas);
    const compilation: Compilation = {
      schema: declared,
      warnings,
      needs: new Needs(declared),
      compile: (rules, field, place) => compileRuleSet(RULES, compilation, rules, field, place),
    };
    this.fields = [...declared].map(([name, rules]) => {
      const type = rules instanceof Map ? rules.get("type") : undefined;
      return { name, type: typeof type === "string" ? type : undefined };
    });
    const caster = (this.#caster = new Caster(this.fields.map(({ name, type }) => [name, type])));
    for (const [field, rules] of schemas.flatMap((each) => [...each])) {
      const compiled = compilation.compile(rules, field, { owner: field, path: [], caster });
      const earlier = this.#rules.get(field);
      this.#rules.set(field, earlier ? bothRuleSets(earlier, compiled) : compiled);
    }
    this.warnings = warnings;
    this.needs = compilation.needs.summary();
  }

  /** With `cast`, the default, text is first converted to the fields' types. The record is never changed. */
  async validate(given: FormRecord, { cast = true }: { cast?: boolean } = {}): Promise<ValidationResult> {
    const record = readRecord(given, "The record");
    if (cast) this.#caster.cast(record);
    const faults: Fault[] = [];
    const subject = { record, session: new Session(this.#options), faults };
    for (const [field, value] of record) {
      const rules = this.#rules.get(field);
      if (!rules && this.#options.strict !== false) {
        faults.push(simpleFault(field, "unknown", "unknown field", "Is not a field of this form."));
      }
      for (const before = faults.length; rules; faults.length = before) {
        try {
          rules.check(value, subject);
          break;
        } catch (interruption) {
          if (interruption instanceof SystemFailure) return failureResult(interruption, subject);
          if (!(interruption instanceof Pending)) throw interruption;
          await interruption.settled;
        }
      }
    }
    for (const [field, rules] of this.#rules)
      if (rules.isRequired && !record.has(field)) checkAbsent(field, rules, faults);
    return resultOf(faults, subject);
  }
}
