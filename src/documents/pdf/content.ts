// Walks a page's commands once, for both its text and its ink. pdf.js's own text items will not do: they have
// already been joined, and tell nothing of letter spacing, clips or what is painted over them.

import { type InkRecorder, isRectangle, type Pixels } from "../ink/index.js";
import { type Box, heightOf, intersectionOf, widthOf } from "../layout/lines.js";
import { boxThrough, compose, IDENTITY, type Matrix } from "../layout/matrix.js";
import type { Run } from "../text/index.js";
import { Strings } from "./covering.js";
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
}

type Group = { smask?: unknown; matrix: Matrix | null; bbox: number[] | null };
type Commands = Partial<Record<keyof PdfJs["OPS"], (...args: never[]) => void | Promise<void>>>;

const boxOf = ([left, top, right, bottom]: readonly number[]): Box => ({ left, top, right, bottom });

function brightnessOf(colour: string): number {
  const rgb = parseInt(colour.slice(1), 16);
  return (0.299 * (rgb >> 16) + 0.587 * ((rgb >> 8) & 255) + 0.114 * (rgb & 255)) / 255;
}

/** The strings that show on the page, in the order in which they are drawn. */
export async function readContent(page: PdfPage, surroundings: Surroundings): Promise<Run[]> {
  const { pdfJs, bounds, shows, ink } = surroundings;
  const { OPS } = pdfJs;
  const typesetter = new Typesetter(bounds, pdfJs.normalizeUnicode);
  const strings = new Strings();
  const stack: State[] = [];
  /** For each group and each stretch of marked content that is open, whether it shows. */
  const open: boolean[] = [];
  let clipsNext = false;
  let state: State = {
    ...PLAIN_TEXT,
    ...{ matrix: surroundings.matrix, fill: 0, stroke: 0, fillAlpha: 1, strokeAlpha: 1, groupAlpha: 1 },
    ...{ lineWidth: 1, isBlended: false, isSoft: false, isShaped: false },
  };

  const isShown = (): boolean => !open.includes(false);
  const save = (): void => void stack.push({ ...state });
  const restore = (): void => void (state = stack.pop() ?? state);
  const transform = (matrix: Matrix | null): void =>
    void (state.matrix = compose(state.matrix, matrix ?? IDENTITY));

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

  function paintPath(how: number, [path]: [Float32Array | null], extent: number[] | null): void {
    const clips = clipsNext;
    clipsNext = false;
    if (!path || !extent) return;
    const { matrix, clip, fill, stroke, groupAlpha, isBlended } = state;
    const box = boxThrough(matrix, boxOf(extent));
    const fills = how !== OPS.endPath && how !== OPS.stroke && how !== OPS.closeStroke;
    const strokes = how !== OPS.endPath && how !== OPS.fill && how !== OPS.eoFill;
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
    ink.image(pixels, matrix, { grey: fill, alpha: fillAlpha * groupAlpha, clip, isBlended }, isMask);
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
    beginText: () => typesetter.startAt(IDENTITY),
    setTextMatrix: (matrix: Matrix) => typesetter.startAt(matrix),
    moveText: (x: number, y: number) => typesetter.move(x, y),
    setLeadingMoveText(x: number, y: number) {
      state.leading = -y;
      typesetter.move(x, y);
    },
    nextLine: () => typesetter.move(0, -state.leading),
    showText(shown: Shown[]) {
      const string = typesetter.show(shown, state, state.matrix, state.clip);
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
  return strings.visible;
}
