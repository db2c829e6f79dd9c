import { readStop } from "../layout/anchor.js";
import { selecting } from "./method.js";

export const regex = selecting((setting, { keeps }) => {
  const pattern = setting.pattern();
  const stop = readStop(setting.get("stop"));
  return ({ line: anchor, index }, lines) => {
    const end = stop?.find(lines, index + 1)?.index ?? lines.length;
    for (let i = index; i < end; i++) {
      const found = keeps(lines[i], anchor) ? pattern.exec(lines[i].text) : null;
      if (found) return [{ ...lines[i], text: found[1] ?? found[0] }];
    }
    return [];
  };
});
