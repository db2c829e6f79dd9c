// `removeHeader` and `removeFooter`.

import type { Setting } from "../config/setting.js";
import { DocumentError } from "../errors.js";
import { readAnchor } from "../layout/anchor.js";
import { HAIR, type Lines, pagesOf, type PlacedLine, TIE } from "../layout/lines.js";
import type { Source } from "../scope.js";
import type { PreprocessorReader } from "./preprocessor.js";

const SAME_TOP = 0.05;
const SAME_LEFT = 0.1;

/** For each page, the height at which its header ends or its footer starts. Undefined if it has none. */
type Limits = (pages: readonly Lines[], source: Source) => (number | undefined)[];

/** Tells whether every page has such a line in the same place. Page numbers and dates may differ. */
function repetitionIn(pages: readonly Lines[]): (line: PlacedLine) => boolean {
  const keyOf = ({ text }: PlacedLine): string => text.replace(/\d+/g, "0");
  const byText = pages.map((page) => {
    const lines = new Map<string, PlacedLine[]>();
    for (const line of page) lines.set(keyOf(line), [...(lines.get(keyOf(line)) ?? []), line]);
    return lines;
  });
  // Most pages ask about the very same places.
  const answers = new Map<string, boolean>();
  return (line) => {
    const key = keyOf(line);
    const place = `${line.left.toFixed(3)} ${line.top.toFixed(3)} ${key}`;
    const isThere = ({ left, top }: PlacedLine): boolean =>
      Math.abs(top - line.top) <= SAME_TOP + HAIR && Math.abs(left - line.left) <= SAME_LEFT + HAIR;
    const repeats = answers.get(place) ?? byText.every((lines) => lines.get(key)?.some(isThere));
    answers.set(place, repeats);
    return repeats;
  };
}

/** A page on which every line repeats has no body to tell a margin from, and is left whole. */
function automatic(isHeader: boolean): Limits {
  return (pages) => {
    const repeats = repetitionIn(pages);
    return pages.map((page) => {
      if (isHeader) return page.find((line) => !repeats(line))?.top;
      return [...page].sort((a, b) => b.bottom - a.bottom).find((line) => !repeats(line))?.bottom;
    });
  };
}

function readLimits(setting: Setting, isHeader: boolean): Limits {
  const marker = setting.get("match").optional(readAnchor);
  const offset = setting.get("offsetY").optional((each) => each.number());
  if (marker) {
    return (pages) =>
      pages.map((page) => {
        const line = marker.find(page)?.line;
        return line && (isHeader ? line.top : line.bottom) + (offset ?? 0);
      });
  }
  if (offset === undefined) return automatic(isHeader);
  return (pages, source) =>
    pages.map(([{ page }]) => {
      const edge = isHeader ? 0 : source.pages[page].height;
      if (edge !== undefined) return edge + offset;
      throw new DocumentError(
        "bad-lines",
        `removeFooter measures offsetY from the bottom, so page ${page} needs a height`,
      );
    });
}

function removing(isHeader: boolean): PreprocessorReader {
  return (setting) => {
    const firstPage = setting.get("startsOnPage").integer(1, 0) - 1;
    const limitsOf = readLimits(setting, isHeader);
    return (lines, source) => {
      const pages = pagesOf(lines).filter(([{ page }]) => page >= firstPage);
      const limits = new Map(limitsOf(pages, source).map((limit, i) => [pages[i][0].page, limit]));
      return lines.filter(({ page, top }) => {
        const limit = limits.get(page);
        return limit === undefined || (isHeader ? top >= limit - TIE : top < limit - HAIR);
      });
    };
  };
}

export const removeHeader = removing(true);
export const removeFooter = removing(false);
