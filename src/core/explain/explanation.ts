import type { Recording } from "../../../bindings/inspection/recording.js";
import type { Json } from "../../../bindings/json.js";
import { type Cause, CauseFinder } from "./causes.js";
import { Places, type Read } from "./places.js";
import { Narrator } from "./sentences.js";
import type { Surroundings } from "./surroundings.js";
import type { Syntax } from "./syntax.js";

/** One condition that decided a result. */
export interface Reason {
  /** A JSON Pointer to the condition in the rule. */
  pointer: string;
  rule: Json;
  result: Json;
  /** What it read, by concrete path from the root, such as "friends.2.name". An absent value is null. */
  values: Record<string, Json>;
  /** Those paths of `values` that are absent, if any are. */
  absent?: string[];
  /** On the reason that closes a long list: how many more items decided alike. */
  omitted?: number;
  /** The condition lies past a short circuit and gave no verdict, so it may be a cause too. `result` is null. */
  untried?: true;
  text: string;
}

export interface Explanation {
  result: Json;
  /** In the order of the rule. */
  reasons: Reason[];
  /** The paths that the reasons name. */
  variables: string[];
  /** The reasons' sentences, one on each line. No line repeats. */
  text: string;
}

class Reasons {
  readonly variables = new Set<string>();
  /** By keys, since a key may hold a dot: `["a.b"]` and `["a", "b"]` are written alike. */
  private readonly copies = new Map<string, Json>();

  constructor(private readonly narrator: Narrator) {}

  private copyOf({ path, value }: Read): Json {
    if (value.isAbsent) return null;
    const place = JSON.stringify(path);
    if (!this.copies.has(place)) this.copies.set(place, value.json);
    return this.copies.get(place) ?? null;
  }

  reasonFor(cause: Cause): Reason {
    const reads = cause.is === "condition" ? cause.reads : [];
    const paths = reads.map(({ path }) => path.join("."));
    const values = reads.map((read) => this.copyOf(read));
    for (const path of paths) this.variables.add(path);
    const absent = paths.filter((_, i) => reads[i].value.isAbsent);
    const result = cause.is === "untried" ? null : cause.step.value.json;
    return {
      pointer: cause.node.pointer,
      rule: cause.node.publicRule,
      result,
      values: Object.fromEntries(paths.map((path, i) => [path, values[i]])),
      ...(absent.length > 0 && { absent }),
      ...(cause.is === "omitted" && { omitted: cause.count }),
      ...(cause.is === "untried" && { untried: true }),
      text: this.narrator.sentence(cause, result, values),
    };
  }
}

/** A sentence that was cut short may stand for different conditions, and each of those keeps its reason. */
function withoutRepeats(reasons: readonly Reason[]): Reason[] {
  const seen = new Set<string>();
  return reasons.filter(({ text, pointer }) => {
    const key = text.includes("…") ? text + pointer : text;
    return !seen.has(key) && seen.add(key);
  });
}

/** `nodes` are the rule's, by id. */
export function explanationOf(
  recording: Recording,
  nodes: readonly Syntax[],
  surroundings: Surroundings,
): Explanation {
  const finder = new CauseFinder(nodes, new Places(recording.root, nodes));
  finder.visit(recording.root);
  recording.renewBudget();

  const writer = new Reasons(new Narrator(nodes, surroundings));
  const reasons = withoutRepeats(finder.causes.map((cause) => writer.reasonFor(cause)));
  const text = [...new Set(reasons.map((reason) => reason.text))].join("\n");
  return { result: recording.result, reasons, variables: [...writer.variables], text };
}
