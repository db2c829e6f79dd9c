// The types that a config defines with a regular expression.

import type { TypedValue } from "../values.js";
import { acrossLines, eachMatch, joinedText, matchesOf, type TypeReader } from "./type.js";

export const custom: TypeReader = (setting) => {
  const name = setting.get("type").optional((type) => type.name());
  const kind = name === undefined ? { type: "string" } : { type: "custom", customType: name };
  const pattern = setting.pattern(true);
  const make = ([source, group]: RegExpExecArray): TypedValue | undefined =>
    source === "" ? undefined : { source, value: group ?? source, ...(kind as { type: string }) };
  if (!setting.get("matchMultipleLines").flag()) return eachMatch(pattern, make);
  // What such a pattern finds may depend on any of the lines, so it cannot tell where its values stand.
  return { scan: acrossLines(matchesOf(pattern, make)).scan };
};

export const replace: TypeReader = (setting) => {
  const pattern = setting.pattern(true);
  const replacement = setting.get("replaceWith").text();
  return {
    scan(lines) {
      const source = joinedText(lines);
      return lines.length > 0
        ? [{ source, value: source.replace(pattern, replacement), type: "replaced_string" }]
        : [];
    },
  };
};
