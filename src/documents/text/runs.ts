// From the strings of a page, in the order in which they were drawn, to runs with their spaces.

import { overlapY, rowsOf } from "../layout/lines.js";
import { boxThrough, rotation } from "../layout/matrix.js";
import { type Glyph, lastOf, type Run, stepsBack } from "./glyphs.js";

/** Gaps, in ems. Any at all will do for a space that was drawn. */
const LEAST_GAP = 0.03;
const LEAST_SPACE = 0.102;
const WIDEST_SPACE = 0.6;
/** No font's space is narrower, so an even gap under this is letter spacing. */
const NARROWEST_FONT_SPACE = 0.2;
/** Digits that are evenly this close, with no space drawn, are one number. A monospaced space is wider. */
const WIDEST_DIGIT_GAP = 0.55;
const WIDEST_TRACKING = 1;
/** A space between letters that are spaced as widely as can be. */
const WIDEST_GAP = WIDEST_SPACE + 2 * WIDEST_TRACKING;

/** Accents that are drawn apart from their letter, as TeX does, and their combining forms. */
const ACCENTS = "`´ˆ˜¯˘˙¨˚˝ˇ¸˛";
const COMBINING = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0328";

function mergeAccent(glyph: Glyph, next: Glyph): boolean {
  const [accent, letter] = ACCENTS.includes(glyph.text) ? [glyph, next] : [next, glyph];
  const mark = COMBINING[ACCENTS.indexOf(accent.text)];
  const middle = (accent.left + accent.right) / 2;
  if (!mark || middle < letter.left || middle > letter.right || !/^\p{L}$/u.test(letter.text)) return false;
  const text = (letter.text.replace("ı", "i") + mark).normalize();
  Object.assign(glyph, { text, left: letter.left, right: letter.right });
  return true;
}

function isSameStyle(a: Run, b: Run): boolean {
  return (
    a.font === b.font &&
    (a.look === "hidden") === (b.look === "hidden") &&
    a.clip === b.clip &&
    Math.abs(a.angle - b.angle) < 1e-4 &&
    Math.abs(a.size - b.size) < 0.01 * a.size &&
    Math.abs(a.baseline - b.baseline) <= 0.25 * a.size
  );
}

function chain(strings: readonly Run[]): Run[] {
  const runs: Run[] = [];
  for (const string of strings) {
    let glyphs = runs.length > 0 && isSameStyle(lastOf(runs), string) ? lastOf(runs).glyphs : undefined;
    for (const glyph of string.glyphs) {
      if (glyphs) {
        const last = lastOf(glyphs);
        const isBack = stepsBack(last, glyph, string.em);
        if (isBack && mergeAccent(last, glyph)) continue;
        if (isBack || glyph.left - last.right > WIDEST_GAP * string.em) glyphs = undefined;
      }
      if (glyphs) glyphs.push(glyph);
      else runs.push({ ...string, glyphs: (glyphs = [glyph]) });
    }
  }
  return runs;
}

/**
 * How far apart a word's letters are set. What the file declares is not enough: some writers place each letter
 * themselves, and others declare a spacing to step from one cell to the next.
 */
function trackingOf(word: readonly Glyph[], { glyphs, em }: Run, around: number): number {
  const gaps = word.slice(1).map(({ left }, i) => left - word[i].right);
  if (gaps.length === 0) return around;
  if (gaps.every((gap) => gap <= LEAST_GAP * em)) return 0;
  const gap = gaps.sort((a, b) => a - b)[(gaps.length - 1) >> 1];
  const isNear = (other: number): boolean => Math.abs(gap - other) < LEAST_GAP * em;
  const isDeclared = isNear(word[0].tracking);
  const text = word.map((glyph) => glyph.text).join("");
  // The dots that lead to a page number are no word.
  if (gap <= LEAST_GAP * em || text.includes("...")) return 0;
  const letters = text.match(/\p{L}/gu)?.length ?? 0;
  if (isNear(around)) return gap;
  if (gap < NARROWEST_FONT_SPACE * em) return isDeclared || word.length > 2 || /^\d\d$/.test(text) ? gap : 0;
  const isAmount = /\d[.,]\d|\p{Sc}\d/u.test(text);
  const isEven = word.length > 2 && gaps.every(isNear);
  if (gap >= WIDEST_SPACE * em) return isDeclared && (letters > 4 || isEven) ? gap : 0;
  if (isDeclared && (word.length > 2 || glyphs.length === 2)) return gap;
  const isNumber = isEven && gap < WIDEST_DIGIT_GAP * em && /^[-−(]?\d[\d/-]*\d[%)]?$/.test(text);
  return letters > 4 || isAmount || isNumber ? gap : 0;
}

function measureTracking(run: Run): void {
  const { glyphs, em } = run;
  const words: Glyph[][] = [];
  glyphs.forEach((glyph, i) => {
    const last = glyphs[i - 1];
    const continues = last && !glyph.isSpaced && glyph.left - last.right <= WIDEST_TRACKING * em;
    if (continues) lastOf(words).push(glyph);
    else words.push([glyph]);
  });
  // A short word tells too little by itself, and goes by the others.
  const own = words.map((word) => trackingOf(word, run, 0));
  const around = own.find((tracking) => tracking > 0) ?? 0;
  words.forEach((word, i) => {
    const tracking = own[i] || (around && trackingOf(word, run, around));
    for (const glyph of word) glyph.tracking = tracking;
  });
}

/** Writes the spaces, and cuts the run at what is wider. */
function spaced(run: Run): Run[] {
  measureTracking(run);
  const { glyphs, em } = run;
  const starts = new Set<Glyph>();
  for (let i = 1; i < glyphs.length; i++) {
    const [last, glyph] = [glyphs[i - 1], glyphs[i]];
    const gap = glyph.left - last.right - last.tracking;
    if (gap - (glyph.isSpaced ? last.tracking : 0) > WIDEST_SPACE * em) starts.add(glyph);
    glyph.isSpaced = gap > (glyph.isSpaced ? LEAST_GAP : LEAST_SPACE) * em;
  }
  if (starts.size === 0) return [run];
  return rowsOf(glyphs, (glyph) => !starts.has(glyph)).map((part) => ({ ...run, glyphs: part }));
}

/** A run that shows in part keeps all its text, since a part of a number would be a wrong one. */
function clipped(run: Run): Run[] {
  if (!run.clip) return [run];
  const { glyphs, baseline, size } = run;
  const clip = boxThrough(rotation(-run.angle), run.clip);
  const box = { left: glyphs[0].left, top: baseline - size, right: lastOf(glyphs).right, bottom: baseline };
  if (overlapY(box, clip) <= 0 || box.left >= clip.right || box.right <= clip.left) return [];
  const hidden = ({ left, right }: Glyph): boolean => (left + right) / 2 > clip.right;
  if (!hidden(lastOf(glyphs))) return [run];
  for (const glyph of glyphs) {
    glyph.left = Math.min(glyph.left, clip.right);
    glyph.right = Math.min(glyph.right, clip.right);
  }
  return [{ ...run, isCut: true }];
}

export function runsOf(strings: readonly Run[]): Run[] {
  return chain(strings).flatMap(spaced).flatMap(clipped);
}
