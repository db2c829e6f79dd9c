// The types that are made of others.

import type { Lines } from "../layout/lines.js";
import { firstRead, isUnread, textOf, type TypedValue } from "../values.js";
import { asLines, type Occurrence, type TypeReader, valueIn } from "./type.js";

export const compose: TypeReader = (setting, readType) => {
  const [first, ...rest] = setting.get("types").items(true).map(readType);
  function passOn(values: TypedValue[], from: Lines): TypedValue[] {
    const [line] = asLines("", from);
    return rest.reduce(
      (found, type) =>
        found.flatMap((value) =>
          isUnread(value) ? value : type.scan([{ ...line, text: textOf(value) ?? "" }]),
        ),
      values,
    );
  }
  const scan = (lines: Lines): TypedValue[] => passOn(first.scan(lines), lines);
  if (first.joins || first.preferred)
    return { scan, preferred: (lines) => passOn([valueIn(first, lines) ?? []].flat(), lines)[0] };
  const { locate: locateFirst } = first;
  if (!locateFirst) return { scan };
  const locate = (lines: Lines): Occurrence[] =>
    locateFirst(lines).flatMap((found) =>
      passOn([found.value], lines.slice(found.first, found.last + 1)).map((value) => ({ ...found, value })),
    );
  return { scan: (lines) => locate(lines).map(({ value }) => value), locate };
};

export const any: TypeReader = (setting, readType) => {
  const types = setting.get("types").items(true).map(readType);
  return {
    alternatives: types,
    scan: (lines) => firstRead(types, (type) => type.scan(lines)),
    preferred: (lines) => firstRead(types, (type) => [valueIn(type, lines) ?? []].flat())[0],
  };
};
