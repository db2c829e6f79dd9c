import type { Recording } from "../../bindings/inspection/recording.js";
import type { Json } from "../../bindings/json.js";
import { CauseFinder } from "./causes.js";
import { Places } from "./places.js";
import { Narrator } from "./sentences.js";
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
  text: string;
}

export interface Explanation {
  result: Json;
  /** In the order of the rule. */
  reasons: Reason[];
  /** The paths that the reasons name. */
  variables: string[];
  /** The reasons' sentences, one on each line. */
  text: string;
}

/** `nodes` are the rule's, by id. */
export function explanationOf(recording: Recording, nodes: readonly Syntax[]): Explanation {
  const finder = new CauseFinder(nodes, new Places(recording.root, nodes));
  finder.visit(recording.root);
  recording.renewBudget();

  const narrator = new Narrator(nodes);
  const values = new Map<string, Json>();
  const reasons = finder.causes.map((cause): Reason => {
    const { node, step, reads, omitted } = cause;
    const paths = reads.map(({ path }) => path.join("."));
    paths.forEach((path, i) => values.has(path) || values.set(path, reads[i].value.json));
    const absent = paths.filter((_, i) => reads[i].value.isAbsent);
    const result = step.value.json;
    return {
      pointer: node.pointer,
      rule: node.rule,
      result,
      values: Object.fromEntries(paths.map((path) => [path, values.get(path) ?? null])),
      ...(absent.length > 0 && { absent }),
      ...(omitted && { omitted: omitted.count }),
      text: narrator.sentence(cause, result, values),
    };
  });
  const text = reasons.map((reason) => reason.text).join("\n");
  return { result: recording.result, reasons, variables: [...values.keys()], text };
}
