// Follows a page's text commands, and finds the place of each glyph.

import { type Box, UNREADABLE } from "../layout/lines.js";
import { apply, compose, IDENTITY, type Matrix } from "../layout/matrix.js";
import type { Glyph, Look, Run } from "../text/index.js";

export interface Font {
  readonly name?: string;
  readonly loadedName?: string;
  readonly fontMatrix?: Matrix;
  readonly vertical?: boolean;
  readonly isType3Font?: boolean;
}

/** A number moves the next glyph back by thousandths of the font's size. */
export type Shown = number | { unicode: string; width: number; isSpace: boolean; vmetric?: number[] };

export interface TextState {
  /** Undefined if it could not be loaded. */
  font?: Font;
  fontSize: number;
  charSpacing: number;
  wordSpacing: number;
  stretch: number;
  leading: number;
  rise: number;
}

export const PLAIN_TEXT: TextState = {
  fontSize: 0,
  charSpacing: 0,
  wordSpacing: 0,
  stretch: 1,
  leading: 0,
  rise: 0,
};

/** Of a font that could not be loaded, only the place where a string starts is known. */
const UNKNOWN_STRING: Shown[] = [{ unicode: UNREADABLE, width: 1000, isSpace: false }];
const PRESENTATION_FORM = /[\ufb1d-\ufdf9\ufe70-\ufefc]/g;
/** In ems. */
const MEAN_WIDTH = 0.52;

const isPlain = (text: string): boolean => text.length === 1 && text > " " && text <= "~";

/** A Type 3 font has units of its own choosing, so its size says little. Its glyphs' widths tell the rest. */
function resizeByWidths(strings: readonly Run[]): void {
  let [count, widths] = [0, 0];
  for (const { glyphs, em } of strings) {
    count += glyphs.length;
    for (const { left, right } of glyphs) widths += (right - left) / em;
  }
  const scale = widths / count / MEAN_WIDTH;
  const isOff = (ratio: number): boolean => ratio > 0 && (ratio < 0.4 || ratio > 2.5);
  for (const string of isOff(scale) ? strings : []) string.em *= scale;
  for (const string of strings) if (isOff(string.size / string.em)) string.size = string.em;
}

/** A font without a map to characters gives its glyphs' numbers, many of which are control codes. */
function lacksCharacters(strings: readonly Run[]): boolean {
  const controls: string[] = [];
  let count = 0;
  for (const { glyphs } of strings) {
    count += glyphs.length;
    for (const { text } of glyphs) if (text < " ") controls.push(text);
  }
  return controls.length >= count / 10 && new Set(controls).size >= 5;
}

export class Typesetter {
  private readonly byFont = new Map<Font | undefined, Run[]>();
  private line = IDENTITY;
  /** How far the text has gone from the line's start. */
  private advance = 0;
  private isAfterSpace = false;

  constructor(
    private readonly page: Box,
    private readonly normalize: (text: string) => string,
  ) {}

  startAt(matrix: Matrix): void {
    this.line = matrix;
    this.advance = 0;
  }

  move(x: number, y: number): void {
    this.startAt(compose(this.line, [1, 0, 0, 1, x, y]));
  }

  private textFor(unicode: string): string {
    if (isPlain(unicode)) return unicode;
    return this.normalize(unicode)
      .replace(PRESENTATION_FORM, (form) => form.normalize("NFKC"))
      .replaceAll("…", "...")
      .replace(/^\p{Cf}$/u, "");
  }

  show(shown: readonly Shown[], state: TextState, toPage: Matrix, clip: Box | undefined, look: Look): Run {
    const { font, fontSize, charSpacing, wordSpacing, stretch } = state;
    const matrix = compose(toPage, this.line);
    const isVertical = font?.vertical === true;
    // Where one unit of advance leads on the page. A negative size turns the text round.
    const [dx, dy] = isVertical ? [-matrix[2], -matrix[3]] : [matrix[0] * stretch, matrix[1] * stretch];
    const sense = fontSize < 0 ? -1 : 1;
    const scale = Math.hypot(dx, dy) * sense;
    const [cos, sin] = [dx / scale, dy / scale];
    const [x, y] = apply(matrix, 0, state.rise);
    const start = x * cos + y * sin;
    const unit = fontSize * (font?.fontMatrix?.[0] ?? 0.001);
    const em = Math.abs(fontSize) * Math.hypot(matrix[0], matrix[1]);
    const size = Math.abs(fontSize) * Math.hypot(matrix[2], matrix[3]);
    const baseline = y * cos - x * sin + (isVertical ? size / 2 : 0);

    const glyphs: Glyph[] = [];
    for (const item of font ? shown : UNKNOWN_STRING) {
      if (typeof item === "number") {
        this.advance += ((isVertical ? item : -item) * fontSize) / 1000;
        continue;
      }
      const at = this.advance;
      const width = (isVertical && item.vmetric ? -item.vmetric[0] : item.width) * unit;
      this.advance += width + (charSpacing + (item.isSpace ? wordSpacing : 0)) * (isVertical ? -1 : 1);
      const text = this.textFor(item.unicode);
      const [pageX, pageY] = [x + at * dx, y + at * dy];
      const isOnPage = pageX + em >= 0 && pageX <= this.page.right && pageY >= 0 && pageY <= this.page.bottom;
      if (text === "" || !isOnPage || !Number.isFinite(start + width)) continue;
      if (!isPlain(text) && text.trim() === "") {
        this.isAfterSpace = true;
      } else if (!isPlain(text) && glyphs.length > 0 && /^\p{Mn}+$/u.test(text)) {
        glyphs[glyphs.length - 1].text += text;
      } else {
        const left = start + (at + Math.min(width * sense, 0) * sense) * scale;
        const right = left + Math.abs(width * scale);
        glyphs.push({ text, left, right, isSpaced: this.isAfterSpace, tracking: charSpacing * scale });
        this.isAfterSpace = false;
      }
    }
    const name = font?.name ?? font?.loadedName ?? "";
    const string = { glyphs, angle: Math.atan2(sin, cos) + 0, baseline, font: name, look, size, em, clip };
    const ofFont = this.byFont.get(font) ?? [];
    if (glyphs.length > 0) this.byFont.set(font, ofFont).get(font)?.push(string);
    return string;
  }

  /** Mends what shows only in all the text of a font. */
  finish(): void {
    for (const [font, strings] of this.byFont) {
      if (font?.isType3Font) resizeByWidths(strings);
      if (!lacksCharacters(strings)) continue;
      for (const { glyphs } of strings) for (const glyph of glyphs) glyph.text = UNREADABLE;
    }
  }
}
