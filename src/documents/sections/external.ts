// `externalRange`: a band of the document, such as a row of headings, that is added to each section.

import type { Setting } from "../config/setting.js";
import { type Hit, isLast, readAnchor, readStop } from "../layout/anchor.js";
import {
  band,
  countWhile,
  END,
  HAIR,
  type Lines,
  oncePer,
  type PlacedLine,
  ROW_TOLERANCE,
  TIE,
} from "../layout/lines.js";

const indexesOf = oncePer((lines) => new Map(lines.map((line, index) => [line, index])));

/** Gives a section's lines with the external ones. `opening` is the line that its anchor found. */
export function readExternalRange(
  setting: Setting,
): (own: Lines, opening: PlacedLine, document: Lines) => Lines {
  const anchor = readAnchor(setting.get("anchor"), true);
  const isAbsolute = setting.get("anchorIsAbsolute").flag();
  if (!setting.get("stop").isGiven) throw setting.get("stop").error("it is required, and must be a match");
  const [stop, runsToEnd] = [readStop(setting.get("stop")), isLast(setting.get("stop"))];
  const [offset, stopOffset] = [setting.get("offsetY").number(0), setting.get("stopOffsetY").number(0)];
  const hitsIn = oncePer((document) => [...anchor.hits(document)]);

  function hitFor(index: number, document: Lines): Hit | undefined {
    if (isAbsolute || !anchor.looksBack) return anchor.find(document, isAbsolute ? 0 : index);
    const hits = hitsIn(document);
    return hits[countWhile(hits, (hit) => hit.first < index) - 1];
  }

  return (own, opening, document) => {
    const indexes = indexesOf(document);
    const indexOf = (line: PlacedLine): number => indexes.get(line) as number;
    const hit = hitFor(indexOf(opening), document);
    const last = hit && stop?.find(document, hit.index + 1)?.line;
    if (!hit || (!last && !runsToEnd)) return own;
    const external = band(
      document,
      { page: hit.line.page, top: hit.line.top + offset - ROW_TOLERANCE - HAIR },
      last ? { page: last.page, top: last.top + stopOffset - TIE } : END,
    );
    return [...new Set([...own, ...external])].sort((a, b) => indexOf(a) - indexOf(b));
  };
}
