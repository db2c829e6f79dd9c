// Text that an opaque rectangle is painted over, as when an amount is whited out and typed again.

import type { Box } from "../layout/lines.js";
import { apply, rotation } from "../layout/matrix.js";
import type { Glyph, Run } from "../text/index.js";

const STRIPS_PER_INCH = 8;
/** Thinner rectangles are rules. */
const THINNEST = 0.04;
/** Two neighbours in one number. */
const IN_NUMBER = /^(?:\d[\d.,/]|[.,/]\d)$/;

/** The strings drawn so far. Those that run from left to right are also kept by the strip of their baseline. */
export class Strings {
  private readonly all: Run[] = [];
  private readonly strips: Run[][] = [];
  private readonly turned: Run[] = [];
  /** What each string that was painted over had at first. */
  private readonly whole = new Map<Run, Glyph[]>();

  add(string: Run): void {
    if (string.glyphs.length === 0) return;
    this.all.push(string);
    if (string.angle === 0) (this.strips[Math.floor(string.baseline * STRIPS_PER_INCH)] ??= []).push(string);
    else this.turned.push(string);
  }

  cover({ left, top, right, bottom }: Box): void {
    if (right - left < THINNEST || bottom - top < THINNEST) return;
    const [from, to] = [top, bottom].map((y) => Math.max(Math.floor(y * STRIPS_PER_INCH), 0));
    for (const string of [this.turned, ...this.strips.slice(from, to + 2)].flat()) {
      if (!string) continue;
      const toPage = rotation(string.angle);
      const isCovered = (along: number, rise: number): boolean => {
        const [x, y] = apply(toPage, along, string.baseline - rise * string.size);
        return x >= left && x <= right && y >= top && y <= bottom;
      };
      const shown = string.glyphs.filter((glyph) => {
        const middle = (glyph.left + glyph.right) / 2;
        return !isCovered(middle, 0.05) || !isCovered(middle, 0.6);
      });
      if (shown.length < string.glyphs.length && !this.whole.has(string))
        this.whole.set(string, string.glyphs);
      string.glyphs = shown;
    }
  }

  /** Marks where a number has lost a part. Some writers draw each of its digits as a string. */
  private markLosses(): void {
    let last: { glyph: Glyph; baseline: number; isShown: boolean } | undefined;
    for (const string of this.all) {
      const { baseline, em } = string;
      const shown = new Set(string.glyphs);
      for (const glyph of this.whole.get(string) ?? string.glyphs) {
        const isShown = shown.has(glyph);
        if (
          last &&
          last.isShown !== isShown &&
          !glyph.isSpaced &&
          IN_NUMBER.test(last.glyph.text + glyph.text)
        ) {
          const isNext = Math.hypot(glyph.left - last.glyph.right, baseline - last.baseline) < 0.2 * em;
          if (isNext && isShown) glyph.lostBefore = true;
          else if (isNext) last.glyph.lostAfter = true;
        }
        last = { glyph, baseline, isShown };
      }
    }
  }

  uncovered(): Run[] {
    if (this.whole.size > 0) this.markLosses();
    return this.all.filter(({ glyphs }) => glyphs.length > 0);
  }
}
