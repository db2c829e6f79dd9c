// The options that every layout method has.

import { escapeRegex, type Setting } from "../config/setting.js";
import { byLeft, HAIR, heightOf, overlapY, type PlacedLine, rowsOf } from "../layout/lines.js";
import { readMatch } from "../layout/match.js";
import { readType } from "../types/index.js";
import type { Type } from "../types/type.js";
import { textOf } from "../values.js";

export interface Cleaning {
  /** Whether the filters on whole lines let this one through. */
  keeps(line: PlacedLine, anchor: PlacedLine): boolean;
  /** Filters and sorts the lines, cuts text out, and trims it. */
  clean<T extends PlacedLine>(lines: readonly T[], anchor: PlacedLine): T[];
  /** The same for all the anchors with which the filters let the same lines through. */
  keyOf(anchor: PlacedLine): number;
}

/** A blank that no line holds. */
const BREAK = "\u2029";
const NOT_BREAK = /[^\u2029]/g;

function readBand(setting: Setting): Pick<Cleaning, "keeps" | "keyOf"> {
  const edge = setting.get("start").oneOf(["left", "right"]);
  const [offset, width] = [setting.get("offsetX").number(0), setting.get("width").size()];
  return {
    keeps: (line, anchor) =>
      line.left >= anchor[edge] + offset - HAIR && line.right <= anchor[edge] + offset + width + HAIR,
    keyOf: (anchor) => anchor[edge],
  };
}

function inReadingOrder<T extends PlacedLine>(lines: readonly T[]): T[] {
  const sharesRow = (line: PlacedLine, first: PlacedLine): boolean =>
    line.page === first.page && overlapY(line, first) > 0.2 * Math.min(heightOf(line), heightOf(first));
  return rowsOf(lines, sharesRow).flatMap((row) => row.sort(byLeft));
}

function withoutValues<T extends PlacedLine>(lines: T[], type: Type): T[] {
  const { cut } = type;
  if (cut) return lines.map((line) => ({ ...line, text: cut(line.text) }));
  // Such a value may run over several lines, so their breaks are kept while it is cut.
  const texts = type
    .scan(lines)
    .map((value) => new RegExp(escapeRegex(String(value.source ?? textOf(value))).replace(/\s/g, "\\s")))
    .reduce(
      (rest, value) => rest.replace(value, (found) => found.replaceAll(NOT_BREAK, "")),
      lines.map(({ text }) => text).join(BREAK),
    )
    .split(BREAK);
  return lines.map((line, i) => ({ ...line, text: texts[i] }));
}

export function readCleaning(setting: Setting): Cleaning {
  const band = setting.get("xRangeFilter").optional((each) => each.read(readBand));
  const unwanted = setting.get("lineFilters").oneOrMore().map(readMatch);
  const order = setting.get("sortLines").optional((each) => each.oneOf(["readingOrderLeftToRight"]));
  const sorts = setting.get("xMajorSort").flag() || order !== undefined;
  const types = setting.get("typeFilters").items().map(readType);
  const words = setting
    .get("wordFilters")
    .items()
    .map((word) => new RegExp(escapeRegex(word.name()), "gi"));
  const blanks = setting.get("whitespaceFilter").optional((each) => each.oneOf(["spaces", "all"]));

  function cut(text: string): string {
    const rest = words.reduce((left, word) => left.replace(word, ""), text);
    return (blanks ? rest.replace(/\s+/g, blanks === "all" ? "" : " ") : rest).trim();
  }
  const keeps: Cleaning["keeps"] = (line, anchor) =>
    (band?.keeps(line, anchor) ?? true) && !unwanted.some((match) => match(line));
  return {
    keeps,
    keyOf: band?.keyOf ?? (() => 0),
    clean(lines, anchor) {
      const kept = lines.filter((line) => keeps(line, anchor));
      return types
        .reduce(withoutValues, sorts ? inReadingOrder(kept) : kept)
        .map((line) => ({ ...line, text: cut(line.text) }))
        .filter(({ text }) => text !== "");
    },
  };
}
