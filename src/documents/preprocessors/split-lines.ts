import { escapeRegex } from "../config/setting.js";
import { readAnchor } from "../layout/anchor.js";
import { widthOf } from "../layout/lines.js";
import type { Line } from "../model.js";
import { eachPage, type PreprocessorReader } from "./preprocessor.js";

/** The parts share the line's width by their counts of characters. */
function cut(line: Line, separator: RegExp): Line[] {
  const xAt = (position: number): number => line.left + (widthOf(line) * position) / line.text.length;
  let position = 0;
  return line.text.split(separator).flatMap((text, i) => {
    const [left, right] = [xAt(position), xAt((position += text.length))];
    return i % 2 === 0 && text.trim() !== ""
      ? { ...line, text: text.trim(), left, right, words: text === line.text ? line.words : undefined }
      : [];
  });
}

export const splitLines: PreprocessorReader = (setting) => {
  const unit = escapeRegex(setting.get("separator").optional((each) => each.name()) ?? " ");
  const separator = new RegExp(`((?:${unit}){${setting.get("minSpaces").integer(undefined, 1)},})`);
  const marker = setting.get("match").optional(readAnchor);
  return eachPage((lines) =>
    marker && !marker.find(lines) ? lines : lines.flatMap((line) => cut(line, separator)),
  );
};
