// Sensible's dialect, on an engine of its own. It builds on json-logic-js, which validations were first written
// for: there an object can be compared with null, and an array has a `length`.

import { DataLogic, type Explanation, type Json, type Problem, type Rule } from "wasmlogic";
import { isDeeperThan } from "../../common/objects.js";
import { collectionOperators } from "./collection-operators.js";
import { readPath } from "./paths.js";
import { ANY_PATH, rewrite } from "./rewrite.js";
import { scalarOperators } from "./scalar-operators.js";

export interface Surroundings {
  /** The data, and then the sections around it. */
  readonly sections: readonly Json[];
  readonly log?: (message: Json, result: Json) => void;
}

const DEEPEST = 600;

let engine: DataLogic | undefined;
/** Those of the evaluation in progress. */
let surroundings: Surroundings | undefined;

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

function within<T>(given: Surroundings, evaluate: () => T): T {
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

  constructor(written: unknown) {
    if (isDeeperThan(written, DEEPEST))
      throw new Error(`the rule contains itself, or is nested more than ${DEEPEST} deep`);
    this.rewritten = rewrite(written as Json);
    this.rule = (engine ??= createEngine()).compile(this.rewritten);
  }

  /** What would fail, whatever the data. */
  get fault(): Problem | undefined {
    return engine?.check(this.rewritten).find(({ severity }) => severity === "error");
  }

  evaluate(given: Surroundings): Json {
    return within(given, () => this.rule.evaluate(given.sections[0]));
  }

  explain(given: Surroundings): Explanation {
    return within(given, () => this.rule.explain(given.sections[0]));
  }
}
