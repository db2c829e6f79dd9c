// Cuts lines into the bands that become sections.

import type { Setting } from "../config/setting.js";
import { type Hit, isLast, readAnchor, readStop } from "../layout/anchor.js";
import {
  band,
  END,
  HAIR,
  isAbove,
  type Level,
  levelWithin,
  type Lines,
  ROW_TOLERANCE,
  rowsOf,
} from "../layout/lines.js";
import { withoutWatermarks } from "../layout/watermarks.js";
import { readColumns } from "./columns.js";
import { readExternalRange } from "./external.js";

export interface Section {
  readonly own: Lines;
  /** With those of the external range. */
  readonly lines: Lines;
}

interface Band {
  readonly own: Lines;
  readonly hit: Hit;
}

function readBands(setting: Setting): (lines: Lines) => Band[] {
  const anchor = readAnchor(setting.get("anchor"));
  const stop = readStop(setting.get("stop"));
  const runsToEnd = isLast(setting.get("stop"));
  const tolerance = setting.get("tolerance").size(ROW_TOLERANCE);
  const [offset, stopOffset] = [setting.get("offsetY").number(0), setting.get("stopOffsetY").number(0)];
  const needsStop = setting.get("requireStop").flag();
  if (needsStop && !stop && !runsToEnd) throw setting.error("requireStop needs a stop");
  const topOf = ({ line }: Hit): Level => ({ page: line.page, top: line.top + offset - tolerance - HAIR });

  function bandsFrom(hits: readonly Hit[], lines: Lines): Band[] {
    const bands: Band[] = [];
    let taken = -1;
    hits.forEach((hit, i) => {
      if (hit.index <= taken) return;
      const last = stop?.find(lines, hit.index + 1);
      const next = needsStop ? undefined : hits[i + 1];
      if (needsStop) taken = last?.index ?? Infinity;
      if (needsStop && !last && !runsToEnd) return;
      const isStopped = last && (!next || isAbove(last.line, next.line));
      const bottom = isStopped
        ? { page: last.line.page, top: last.line.top + tolerance + stopOffset + HAIR }
        : next
          ? topOf(next)
          : END;
      bands.push({ hit, own: band(lines, topOf(hit), bottom) });
    });
    return bands.filter(({ own }) => own.length > 0);
  }

  if (setting.get("direction").oneOf(["horizontal", "vertical"], "horizontal") === "vertical") {
    const columnsOf = readColumns(setting, tolerance, stop !== undefined || runsToEnd);
    return (lines) =>
      bandsFrom([anchor.find(lines) ?? []].flat(), lines).flatMap(({ own, hit }) =>
        columnsOf(withoutWatermarks(own)).map((column) => ({ own: column, hit })),
      );
  }
  const isLevel = levelWithin(tolerance);
  return (lines) =>
    bandsFrom(
      rowsOf([...anchor.hits(lines)], (a, b) => isLevel(a.line, b.line)).map(([first]) => first),
      lines,
    );
}

export function readRange(setting: Setting): (lines: Lines, document: Lines) => Section[] {
  const bandsIn = readBands(setting);
  const extend = setting.get("externalRange").optional((each) => each.read(readExternalRange));
  return (lines, document) =>
    bandsIn(lines).map(({ own, hit }) => ({ own, lines: extend?.(own, hit.line, document) ?? own }));
}
