// The options that every layout method has.

import { escapeRegex, type Setting } from "../config/setting.js";
import { byLeft, HAIR, heightOf, type Lines, overlapY, type PlacedLine, rowsOf } from "../layout/lines.js";
import { readMatch } from "../layout/match.js";
import { readType } from "../types/index.js";
import { asLines, joinedText, type Type, valueIn } from "../types/type.js";
import { textOf, type TypedValue } from "../values.js";

export interface Cleaning {
  /** Whether the filters on whole lines let this one through. */
  keeps(line: PlacedLine, anchor: PlacedLine): boolean;
  /** Filters and sorts the lines, cuts text out, and trims it. */
  clean(lines: Lines, anchor: PlacedLine): PlacedLine[];
}

/** A blank that no line holds. */
const BREAK = "\u2029";
const NOT_BREAK = /[^\u2029]/g;

function readBand(setting: Setting): Cleaning["keeps"] {
  const edge = setting.get("start").oneOf(["left", "right"]);
  const [offset, width] = [setting.get("offsetX").number(0), setting.get("width").size()];
  return (line, anchor) =>
    line.left >= anchor[edge] + offset - HAIR && line.right <= anchor[edge] + offset + width + HAIR;
}

function inReadingOrder(lines: Lines): PlacedLine[] {
  const sharesRow = (line: PlacedLine, first: PlacedLine): boolean =>
    line.page === first.page && overlapY(line, first) > 0.2 * Math.min(heightOf(line), heightOf(first));
  return rowsOf(lines, sharesRow).flatMap((row) => row.sort(byLeft));
}

function withoutValues(lines: Lines, type: Type): Lines {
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
  const isInBand = setting.get("xRangeFilter").optional((band) => band.read(readBand));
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
    (isInBand?.(line, anchor) ?? true) && !unwanted.some((match) => match(line));
  return {
    keeps,
    clean(lines, anchor) {
      const kept = lines.filter((line) => keeps(line, anchor));
      return types
        .reduce(withoutValues, sorts ? inReadingOrder(kept) : kept)
        .map((line) => ({ ...line, text: cut(line.text) }))
        .filter(({ text }) => text !== "");
    },
  };
}

/** Pieces of text are joined. Numbers and the like cannot be, so their lines are. */
function joinedValue(type: Type, lines: Lines): TypedValue | undefined {
  const found = type.scan(lines);
  const joined = (key: string): string => found.map((each) => each[key]).join(" ");
  if (found.length > 1 && found.every(({ type }) => type === "string" || type === "custom"))
    return { ...found[0], ...("source" in found[0] && { source: joined("source") }), value: joined("value") };
  return lines.length > 0 ? valueIn(type, asLines(joinedText(lines))) : undefined;
}

const POSITIONS = new Map(Object.entries({ first: 0, second: 1, third: 2, last: -1 }));

/** A function from cleaned lines to the one value that the field takes. */
export function readTiebreaker(setting: Setting, type: Type): (lines: Lines) => TypedValue | undefined {
  if (!setting.isGiven) return (lines) => valueIn(type, lines);
  const choice =
    typeof setting.value === "number"
      ? setting.integer()
      : setting.oneOf([...POSITIONS.keys(), ">", "<", "join"]);
  const position = typeof choice === "number" ? choice : POSITIONS.get(choice);
  if (position !== undefined) return (lines) => type.scan(lines).at(position);
  if (choice === "join") return (lines) => joinedValue(type, lines);
  const beats = (a: TypedValue, b: TypedValue): boolean =>
    choice === ">" ? (a.value as number) > (b.value as number) : (a.value as number) < (b.value as number);
  return (lines) =>
    type
      .scan(lines)
      .reduce<TypedValue | undefined>(
        (best, value) => (!best || beats(value, best) ? value : best),
        undefined,
      );
}
