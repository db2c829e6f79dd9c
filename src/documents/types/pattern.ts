// The types that a config defines with a regular expression.

import { acrossLines, eachMatch, type TypeReader } from "./type.js";

export const custom: TypeReader = (setting) => {
  const name = setting.get("type").optional((type) => type.name());
  const kind = name === undefined ? { type: "string" } : { type: "custom", customType: name };
  const type = eachMatch(setting.pattern(true), ([source, group]) =>
    source === "" ? undefined : { source, value: group ?? source, ...(kind as { type: string }) },
  );
  return setting.get("matchMultipleLines").flag() ? acrossLines(type) : type;
};

export const replace: TypeReader = (setting) => {
  const pattern = setting.pattern(true);
  const replacement = setting.get("replaceWith").text();
  return acrossLines({
    scan: ([{ text }]) => [
      { source: text, value: text.replace(pattern, replacement), type: "replaced_string" },
    ],
  });
};
