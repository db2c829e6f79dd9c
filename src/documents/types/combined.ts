// The types that are made of others.

import { textOf, type TypedValue } from "../values.js";
import { asLines, type TypeReader, valueIn } from "./type.js";

export const compose: TypeReader = (setting, readType) => {
  const [first, ...rest] = setting.get("types").items(true).map(readType);
  const passOn = (values: TypedValue[]): TypedValue[] =>
    rest.reduce((found, type) => found.flatMap((value) => type.scan(asLines(textOf(value) ?? ""))), values);
  return {
    scan: (lines) => passOn(first.scan(lines)),
    preferred: (lines) =>
      passOn(first.preferred ? [first.preferred(lines) ?? []].flat() : first.scan(lines))[0],
  };
};

export const any: TypeReader = (setting, readType) => {
  const types = setting.get("types").items(true).map(readType);
  return {
    scan: (lines) =>
      types.reduce<TypedValue[]>((found, type) => (found.length > 0 ? found : type.scan(lines)), []),
    preferred: (lines) =>
      types.reduce<TypedValue | undefined>((found, type) => found ?? valueIn(type, lines), undefined),
  };
};
