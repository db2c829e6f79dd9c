import { type Hit, readStop } from "../layout/anchor.js";
import { END, indexAt, isAbove, type Lines, oncePer, TIE } from "../layout/lines.js";
import { readType } from "../types/index.js";
import { type MethodReader, valueOfSelection } from "./method.js";
import { readCleaning } from "./options.js";
import { type Stretch, type StretchReader, stretchReader } from "./stretches.js";
import { readTiebreaker } from "./tiebreaker.js";

/** How many times over the hits may read the lines, before these are typed once for all of them. */
const MOST_PASSES = 4;

export const documentRange: MethodReader = (setting, type) => {
  const cleaning = readCleaning(setting);
  const stop = readStop(setting.get("stop"));
  const stopOffset = setting.get("stopOffsetY").number(0);
  const most = setting.get("numLines").integer(Infinity, 1);
  const offset = setting.get("offsetY").optional((each) => each.number());
  const includesAnchor = setting.get("includeAnchor").flag();
  const tiebreaker = readTiebreaker(setting.get("tiebreaker"), readType(type));

  /** What lies before the anchor, the anchor, and what lies after it. */
  function stretchesOf({ line: anchor, index }: Hit, lines: Lines): Stretch[] {
    const start =
      offset === undefined ? index : indexAt(lines, { page: anchor.page, top: anchor.top + offset - TIE });
    const last = stop?.find(lines, Math.max(start, index + 1))?.line;
    const bottom = last ? { page: last.page, top: last.top + stopOffset - TIE } : END;
    // Lines that tie are not quite in the order of their tops.
    let end = Math.max(start, indexAt(lines, { page: bottom.page, top: bottom.top - 2 * TIE }));
    while (end < lines.length && (end === index || isAbove(lines[end], bottom))) end++;
    const own = Number(includesAnchor && end > index);
    const all: Stretch[] = [
      [start, Math.min(index, end)],
      [index, index + own],
      [Math.max(start, index + 1), end],
    ];
    let room = most;
    return all.map(([from, to]) => {
      const length = Math.max(Math.min(to - from, room), 0);
      room -= length;
      return [from, from + length];
    });
  }

  const readAnew = valueOfSelection(
    (hit, lines) => stretchesOf(hit, lines).flatMap(([from, to]) => lines.slice(from, to)),
    cleaning,
    tiebreaker,
  );
  const prepare = stretchReader(tiebreaker);
  if (!prepare) return readAnew;
  const effortsOn = oncePer(() => new Map<number, { count: number; read?: StretchReader }>());
  return (hit, lines, scope) => {
    const [efforts, key] = [effortsOn(lines), cleaning.keyOf(hit.line)];
    const effort = efforts.get(key) ?? { count: 0 };
    efforts.set(key, effort);
    const stretches = stretchesOf(hit, lines);
    for (const [from, to] of stretches) effort.count += to - from;
    if (effort.count <= MOST_PASSES * lines.length) return readAnew(hit, lines, scope);
    effort.read ??= prepare(
      cleaning.clean(
        lines.map((line, index) => ({ ...line, index })),
        hit.line,
      ),
    );
    const value = effort.read(stretches);
    return value === undefined ? readAnew(hit, lines, scope) : value;
  };
};
