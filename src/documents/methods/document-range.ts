import { readStop } from "../layout/anchor.js";
import { END, indexAt, isAbove, TIE } from "../layout/lines.js";
import { selecting } from "./method.js";

export const documentRange = selecting((setting) => {
  const stop = readStop(setting.get("stop"));
  const stopOffset = setting.get("stopOffsetY").number(0);
  const most = setting.get("numLines").integer(Infinity, 1);
  const offset = setting.get("offsetY").optional((each) => each.number());
  const includesAnchor = setting.get("includeAnchor").flag();
  return ({ line: anchor, index }, lines) => {
    const start =
      offset === undefined ? index : indexAt(lines, { page: anchor.page, top: anchor.top + offset - TIE });
    const last = stop?.find(lines, Math.max(start, index + 1))?.line;
    const end = last ? { page: last.page, top: last.top + stopOffset - TIE } : END;
    const selected = includesAnchor && start > index ? [anchor] : [];
    for (let i = start; i < lines.length && selected.length < most; i++) {
      if (i !== index && !isAbove(lines[i], end)) break;
      if (i !== index || includesAnchor) selected.push(lines[i]);
    }
    return selected;
  };
});
