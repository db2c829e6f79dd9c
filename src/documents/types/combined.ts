// The types that are made of others.

import type { Lines } from "../layout/lines.js";
import { firstRead, isUnread, textOf, type TypedValue } from "../values.js";
import { asLines, type TypeReader, valueIn } from "./type.js";

export const compose: TypeReader = (setting, readType) => {
  const [first, ...rest] = setting.get("types").items(true).map(readType);
  const passOn = (values: TypedValue[]): TypedValue[] =>
    rest.reduce(
      (found, type) =>
        found.flatMap((value) => (isUnread(value) ? value : type.scan(asLines(textOf(value) ?? "")))),
      values,
    );
  const { locate } = first;
  const scan = (lines: Lines): TypedValue[] => passOn(first.scan(lines));
  if (first.joins || first.preferred)
    return { scan, preferred: (lines) => passOn([valueIn(first, lines) ?? []].flat())[0] };
  return {
    scan,
    locate:
      locate &&
      ((lines) =>
        locate(lines).flatMap((found) => passOn([found.value]).map((value) => ({ ...found, value })))),
  };
};

export const any: TypeReader = (setting, readType) => {
  const types = setting.get("types").items(true).map(readType);
  return {
    alternatives: types,
    scan: (lines) => firstRead(types, (type) => type.scan(lines)),
    preferred: (lines) => firstRead(types, (type) => [valueIn(type, lines) ?? []].flat())[0],
  };
};
