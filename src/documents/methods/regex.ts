import { readStop } from "../layout/anchor.js";
import { oncePer } from "../layout/lines.js";
import { selecting } from "./method.js";

export const regex = selecting((setting, { keeps, keyOf }) => {
  const pattern = setting.pattern();
  const stop = readStop(setting.get("stop"));
  // For each set of filters, lines of which none fits. The next hit skips them, and so no line is tried twice.
  const barrenIn = oncePer(() => new Map<number, { from: number; to: number }>());
  return ({ line: anchor, index }, lines) => {
    const end = stop?.find(lines, index + 1)?.index ?? lines.length;
    const known = barrenIn(lines).get(keyOf(anchor));
    const barren = { from: index, to: index };
    barrenIn(lines).set(keyOf(anchor), barren);
    for (; ; barren.to++) {
      if (known && barren.to >= known.from && barren.to < known.to) barren.to = known.to;
      if (barren.to >= end) return [];
      const line = lines[barren.to];
      const found = keeps(line, anchor) ? pattern.exec(line.text) : null;
      if (found) return [{ ...line, text: found[1] ?? found[0] }];
    }
  };
});
