import type { Recording } from "../../../bindings/inspection/recording.js";
import type { Json } from "../../../bindings/json.js";
import { CauseFinder } from "./causes.js";
import { Places, type Read } from "./places.js";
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
  const variables = new Set<string>();
  // By keys, since a key may hold a dot: `["a.b"]` and `["a", "b"]` are written alike.
  const copies = new Map<string, Json>();
  const copyOf = ({ path, value }: Read): Json => {
    const place = JSON.stringify(path);
    if (value.isAbsent) return null;
    if (!copies.has(place)) copies.set(place, value.json);
    return copies.get(place) ?? null;
  };
  const reasons = finder.causes.map((cause): Reason => {
    const { node, step, reads, omitted } = cause;
    const paths = reads.map(({ path }) => path.join("."));
    const values = reads.map(copyOf);
    for (const path of paths) variables.add(path);
    const absent = paths.filter((_, i) => reads[i].value.isAbsent);
    const result = step.value.json;
    return {
      pointer: node.pointer,
      rule: node.rule,
      result,
      values: Object.fromEntries(paths.map((path, i) => [path, values[i]])),
      ...(absent.length > 0 && { absent }),
      ...(omitted && { omitted: omitted.count }),
      text: narrator.sentence(cause, result, values),
    };
  });
  const text = reasons.map((reason) => reason.text).join("\n");
  return { result: recording.result, reasons, variables: [...variables], text };
}
