// Walks a page's commands once, for both its text and its ink. pdf.js's own text items will not do: they have
// already been joined, and tell nothing of letter spacing, clips or what is painted over them.

import { type InkRecorder, isRectangle, type Pixels } from "../ink/index.js";
import { type Box, heightOf, intersectionOf, widthOf } from "../layout/lines.js";
import { boxThrough, compose, IDENTITY, type Matrix } from "../layout/matrix.js";
import type { Look, Run } from "../text/index.js";
import { Backdrop } from "./backdrop.js";
import { Strings } from "./covering.js";
import type { Withheld } from "./jpegs.js";
import { objectOf, type PdfJs, type PdfPage } from "./reader.js";
import { type Font, PLAIN_TEXT, type Shown, type TextState, Typesetter } from "./typesetter.js";

interface State extends TextState {
  matrix: Matrix;
  /** Around the real clip. */
  clip?: Box;
  /** Brightness from 0 to 1. Undefined for a pattern. */
  fill?: number;
  stroke?: number;
  fillAlpha: number;
  strokeAlpha: number;
  /** That of the groups around. */
  groupAlpha: number;
  lineWidth: number;
  /** Its two low bits tell whether text is filled (0), stroked (1), both (2) or neither (3). */
  textMode: number;
  isBlended: boolean;
  /** Under a soft mask, or a clip that is no rectangle. */
  isSoft: boolean;
  isShaped: boolean;
}

export interface Surroundings {
  readonly pdfJs: PdfJs;
  /** From the page's units to inches from its top-left corner. */
  readonly matrix: Matrix;
  readonly bounds: Box;
  /** Whether a layer of optional content is switched on. */
  readonly shows: (layer: object) => boolean;
  readonly ink?: InkRecorder;
  readonly withheld?: Withheld;
}

type Group = { smask?: unknown; matrix: Matrix | null; bbox: number[] | null };
type Commands = Partial<Record<keyof PdfJs["OPS"], (...args: never[]) => void | Promise<void>>>;

const boxOf = ([left, top, right, bottom]: readonly number[]): Box => ({ left, top, right, bottom });

function brightnessOf(colour: string): number {
  const rgb = parseInt(colour.slice(1), 16);
  return (0.299 * (rgb >> 16) + 0.587 * ((rgb >> 8) & 255) + 0.114 * (rgb & 255)) / 255;
}

/** Darkness, from 0 to 1. */
const LEAST_SEEN = 0.02;
const PALE = 0.45;

function lookOf({
  textMode,
  fill = 0,
  stroke = 0,
  fillAlpha,
  strokeAlpha,
  groupAlpha,
  isBlended,
}: State): Look {
  const mode = textMode & 3;
  const inside = mode === 0 || mode === 2 ? fillAlpha * groupAlpha : 0;
  const outline = mode === 1 || mode === 2 ? strokeAlpha * groupAlpha : 0;
  if (Math.max(inside, outline) < LEAST_SEEN) return "hidden";
  const darkness = Math.max(inside * (1 - fill), outline * (1 - stroke));
  if (darkness < LEAST_SEEN && !isBlended) return "white";
  return darkness < PALE || mode === 1 ? "pale" : "plain";
}

/** The strings that show on the page, in the order in which they are drawn. */
export async function readContent(page: PdfPage, surroundings: Surroundings): Promise<Run[]> {
  const { pdfJs, bounds, shows, ink } = surroundings;
  const { OPS } = pdfJs;
  const typesetter = new Typesetter(bounds, pdfJs.normalizeUnicode);
  const strings = new Strings();
  /** Images and outlines, which may depict text, and plain areas of colour. */
  const [pictures, colours] = [new Backdrop(bounds), new Backdrop(bounds)];
  const stack: State[] = [];
  /** For each group and each stretch of marked content that is open, whether it shows. */
  const open: boolean[] = [];
  let clipsNext = false;
  let state: State = {
    ...PLAIN_TEXT,
    ...{ matrix: surroundings.matrix, fill: 0, stroke: 0, fillAlpha: 1, strokeAlpha: 1, groupAlpha: 1 },
    ...{ lineWidth: 1, textMode: 0, isBlended: false, isSoft: false, isShaped: false },
  };

  const isShown = (): boolean => !open.includes(false);
  const save = (): void => void stack.push({ ...state });
  const restore = (): void => void (state = stack.pop() ?? state);

  function transform(matrix: Matrix | null): void {
    state.matrix = compose(state.matrix, matrix ?? IDENTITY);
    // pdf.js does not tell of an image that it leaves undecoded. But an image fills the unit square, which is
    // otherwise a speck.
    pictures.add(boxThrough(state.matrix, boxOf([0, 0, 1, 1])));
  }

  function clipTo(box: Box): void {
    state.clip = intersectionOf(state.clip ?? bounds, box);
  }

  function setFont(id: string, size: number): Promise<void> | undefined {
    state.fontSize = size;
    // A font that failed is there as its error's text.
    const use = (font: Font | string): void =>
      void (state.font = typeof font === "object" ? font : undefined);
    if (!page.commonObjs.has(id)) return objectOf<Font>(page, id).then(use);
    return void use(page.commonObjs.get(id));
  }

  /** A line that is thick enough to write on. */
  function addBand({ left, top, right, bottom }: Box): void {
    const half = (state.lineWidth * Math.hypot(state.matrix[0], state.matrix[1])) / 2;
    if (half > 0.03) colours.add(boxOf([left - half, top - half, right + half, bottom + half]));
  }

  function paintPath(how: number, [path]: [Float32Array | null], extent: number[] | null): void {
    const clips = clipsNext;
    clipsNext = false;
    if (!path || !extent) return;
    const { matrix, clip, fill, stroke, groupAlpha, isBlended } = state;
    const box = boxThrough(matrix, boxOf(extent));
    const fills = how !== OPS.endPath && how !== OPS.stroke && how !== OPS.closeStroke;
    const strokes = how !== OPS.endPath && how !== OPS.fill && how !== OPS.eoFill;
    if (fills && (fill ?? 0) < 1 - LEAST_SEEN)
      (fill !== undefined && isRectangle(path, matrix) ? colours : pictures).add(box);
    if (strokes) addBand(box);
    if (isShown() && !state.isSoft) {
      const alpha = state.fillAlpha * groupAlpha;
      if (fills) {
        const isEvenOdd = how === OPS.eoFill || how === OPS.eoFillStroke || how === OPS.closeEOFillStroke;
        ink?.fill(path, matrix, { grey: fill ?? 1, alpha, clip, isBlended }, isEvenOdd);
        const isOpaque = fill !== undefined && alpha === 1 && !isBlended && !state.isShaped;
        const covered = intersectionOf(box, clip ?? bounds);
        // Text under the ground of a whole page is from OCR, and belongs to the picture that comes next.
        const isGround = widthOf(covered) * heightOf(covered) > (widthOf(bounds) * heightOf(bounds)) / 2;
        if (isOpaque && !isGround && isRectangle(path, matrix)) strings.cover(covered);
      }
      const pen = { grey: stroke ?? 1, alpha: state.strokeAlpha * groupAlpha, clip, isBlended };
      if (strokes) ink?.stroke(path, matrix, pen, state.lineWidth);
    }
    if (!clips) return;
    clipTo(box);
    state.isShaped ||= !isRectangle(path, matrix);
  }

  async function paintImage(source: string | Pixels, isMask: boolean): Promise<void> {
    if (!ink || !isShown()) return;
    const { matrix, clip, fill = 1, fillAlpha, groupAlpha, isBlended } = state;
    const pixels = typeof source === "string" ? await objectOf<Pixels | null>(page, source) : source;
    const image = (pixels && surroundings.withheld?.(pixels)) ?? pixels;
    ink.image(image, matrix, { grey: fill, alpha: fillAlpha * groupAlpha, clip, isBlended }, isMask);
  }

  const commands: Commands = {
    save,
    restore,
    transform: (...matrix: number[]) => transform(matrix as unknown as Matrix),
    paintFormXObjectBegin(matrix: Matrix | null, box: number[] | null) {
      save();
      transform(matrix);
      if (box) clipTo(boxThrough(state.matrix, boxOf(box)));
    },
    paintFormXObjectEnd: restore,
    beginGroup({ smask, matrix, bbox }: Group) {
      save();
      open.push(!smask);
      if (bbox) clipTo(boxThrough(compose(state.matrix, matrix ?? IDENTITY), boxOf(bbox)));
      // What holds for the group as a whole cannot be undone inside it.
      state.isShaped ||= state.isBlended || state.isSoft;
      Object.assign(state, { groupAlpha: state.groupAlpha * state.fillAlpha, fillAlpha: 1, strokeAlpha: 1 });
    },
    endGroup: () => (open.pop(), restore()),
    beginMarkedContent: () => void open.push(true),
    beginMarkedContentProps: (tag: string, layer: object | null) =>
      void open.push(tag !== "OC" || !layer || shows(layer)),
    endMarkedContent: () => void open.pop(),
    async setGState(pairs: [string, never][]) {
      for (const [key, value] of pairs) {
        if (key === "LW") state.lineWidth = value;
        else if (key === "ca") state.fillAlpha = value;
        else if (key === "CA") state.strokeAlpha = value;
        else if (key === "BM") state.isBlended = value !== "source-over";
        else if (key === "SMask") state.isSoft = value;
        else if (key === "Font") await setFont(value[0], value[1]);
      }
    },

    setFillRGBColor: (colour: string) => void (state.fill = brightnessOf(colour)),
    setStrokeRGBColor: (colour: string) => void (state.stroke = brightnessOf(colour)),
    setFillColorN: () => void (state.fill = undefined),
    setFillTransparent: () => void (state.fill = undefined),
    setStrokeColorN: () => void (state.stroke = undefined),
    setStrokeTransparent: () => void (state.stroke = undefined),
    setLineWidth: (width: number) => void (state.lineWidth = width),
    clip: () => void (clipsNext = true),
    eoClip: () => void (clipsNext = true),
    constructPath: paintPath,
    shadingFill: () => colours.add(state.clip ?? bounds),
    paintImageXObject: (id: string) => paintImage(id, false),
    paintInlineImageXObject: (pixels: Pixels) => paintImage(pixels, false),
    paintImageMaskXObject: ({ data }: { data: string }) => paintImage(data, true),
    paintSolidColorImageMask: () => paintImage({ width: 1, height: 1, data: Uint8Array.of(0) }, true),

    setFont,
    setCharSpacing: (spacing: number) => void (state.charSpacing = spacing),
    setWordSpacing: (spacing: number) => void (state.wordSpacing = spacing),
    setHScale: (percent: number) => void (state.stretch = percent / 100),
    setLeading: (leading: number) => void (state.leading = leading),
    setTextRise: (rise: number) => void (state.rise = rise),
    setTextRenderingMode: (mode: number) => void (state.textMode = mode),
    beginText: () => typesetter.startAt(IDENTITY),
    setTextMatrix: (matrix: Matrix) => typesetter.startAt(matrix),
    moveText: (x: number, y: number) => typesetter.move(x, y),
    setLeadingMoveText(x: number, y: number) {
      state.leading = -y;
      typesetter.move(x, y);
    },
    nextLine: () => typesetter.move(0, -state.leading),
    showText(shown: Shown[]) {
      const string = typesetter.show(shown, state, state.matrix, state.clip, lookOf(state));
      if (isShown()) strings.add(string);
    },
  };

  const byCode = new Map(Object.entries(commands).map(([name, run]) => [OPS[name as keyof Commands], run]));
  const { fnArray, argsArray } = await page.getOperatorList({ annotationMode: pdfJs.AnnotationMode.DISABLE });
  for (let i = 0; i < fnArray.length; i++) {
    const waiting = byCode.get(fnArray[i])?.(...((argsArray[i] ?? []) as never[]));
    if (waiting) await waiting;
  }
  typesetter.finish();
  const all = strings.uncovered();
  const seen = all.filter((string) => {
    if (string.look === "white") return pictures.holds(string) || colours.holds(string);
    return string.look !== "hidden" || pictures.holds(string);
  });
  // A page that has no other text may be a layer from OCR that is kept apart from its scan.
  return seen.length > 0 ? seen : all;
}
