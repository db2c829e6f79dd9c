// Sensible's dialect, on an engine of its own. It builds on json-logic-js, which validations were first written
// for: there an object can be compared with null, and an array has a `length`.

import { DataLogic, type Explanation, type Json, type Problem, type Rule } from "wasmlogic";
import { isDeeperThan, isObject } from "../../common/objects.js";
import { collectionOperators, get } from "./collection-operators.js";
import { readPath } from "./paths.js";
import { ANY_PATH, rewrite } from "./rewrite.js";
import { scalarOperators } from "./scalar-operators.js";
import { GET_AT, SHARED_PART, withSharedParts } from "./shared-parts.js";

export interface Surroundings {
  /** The data, and then the sections around it. */
  readonly sections: readonly Json[];
  readonly log?: (message: Json, result: Json) => void;
}

const DEEPEST = 600;

let engine: DataLogic | undefined;
/** Those of the evaluation in progress. */
let surroundings: (Surroundings & { readonly shared?: Map<Json, Json> }) | undefined;

function createEngine(): DataLogic {
  return new DataLogic({
    dialect: "json-logic-js",
    operators: {
      ...scalarOperators(),
      ...collectionOperators(),
      log([message = null, result = null]) {
        surroundings?.log?.(message, result);
        return result;
      },
      [SHARED_PART]: {
        lazy([number, part]) {
          const [shared, key] = [surroundings?.shared, number()];
          const value = shared?.has(key) ? (shared.get(key) as Json) : part();
          shared?.set(key, value);
          return value;
        },
      },
      [GET_AT]: ([path, ...rest]) =>
        get([readPath(null, surroundings?.sections ?? [], path as string) ?? null, ...rest]),
      [ANY_PATH]([path, fallback = null], context) {
        const text = String(path ?? "");
        const value = readPath(
          text.startsWith("../") ? null : context.data,
          surroundings?.sections ?? [],
          text,
        );
        return value === undefined ? fallback : value;
      },
    },
  });
}

function within<T>(given: typeof surroundings, evaluate: () => T): T {
  surroundings = given;
  try {
    return evaluate();
  } finally {
    surroundings = undefined;
  }
}

export class Computation {
  private readonly rewritten: Json;
  private readonly rule: Rule;
  /** The same with its shared parts marked, and their values by parent section. */
  private readonly sharing: Rule | undefined;
  private readonly shared = new WeakMap<object, Map<Json, Json>>();

  constructor(written: unknown) {
    if (isDeeperThan(written, DEEPEST))
      throw new Error(`the rule contains itself, or is nested more than ${DEEPEST} deep`);
    this.rewritten = rewrite(written as Json);
    this.rule = (engine ??= createEngine()).compile(this.rewritten);
    const marked = withSharedParts(this.rewritten);
    this.sharing =
      marked === this.rewritten || isDeeperThan(marked, DEEPEST) ? undefined : engine.compile(marked);
  }

  /** What would fail, whatever the data. */
  get fault(): Problem | undefined {
    return engine?.check(this.rewritten).find(({ severity }) => severity === "error");
  }

  evaluate(given: Surroundings): Json {
    const [data, parent] = given.sections;
    const { rule, sharing } = this;
    if (!sharing || !isObject(parent)) return within(given, () => rule.evaluate(data));
    const shared = this.shared.get(parent) ?? new Map<Json, Json>();
    this.shared.set(parent, shared);
    return within({ ...given, shared }, () => sharing.evaluate(data));
  }

  explain(given: Surroundings): Explanation {
    return within(given, () => this.rule.explain(given.sections[0]));
  }
}
