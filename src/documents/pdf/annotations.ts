// What was filled in: form fields, typed notes and pen strokes, none of which is part of the page itself.

import type { InkRecorder } from "../ink/index.js";
import { type Box, heightOf, middleX, middleY, widthOf } from "../layout/lines.js";
import { boxThrough, type Matrix } from "../layout/matrix.js";
import type { Line } from "../model.js";
import type { PdfPage } from "./reader.js";

export interface Annotation {
  readonly subtype: string;
  readonly rect: readonly number[];
  readonly annotationFlags: number;
  readonly fieldType?: string;
  readonly fieldValue?: string | string[] | null;
  readonly options?: readonly { exportValue: string; displayValue: string }[];
  readonly password?: boolean;
  readonly multiLine?: boolean;
  readonly textAlignment?: number | null;
  readonly textContent?: readonly string[];
  readonly contentsObj?: { str: string };
  readonly defaultAppearanceData?: { fontSize: number };
  readonly checkBox?: boolean;
  readonly radioButton?: boolean;
  readonly exportValue?: string;
  readonly buttonValue?: string | null;
  readonly inkLists?: readonly Float32Array[];
  readonly borderStyle?: { width: number };
}

/** The flags Hidden and NoView. */
const UNSEEN = 2 | 32;
const DEFAULT_POINTS = 10;
const INSET = 0.02;
const LINE_SPACING = 1.15;

export async function annotationsOf(page: PdfPage): Promise<Annotation[]> {
  const all: Annotation[] = await page.getAnnotations();
  return all.filter(({ annotationFlags }) => !(annotationFlags & UNSEEN));
}

function boxOf({ rect: [left, top, right, bottom] }: Annotation, matrix: Matrix): Box {
  return boxThrough(matrix, { left, top, right, bottom });
}

function textOf({ subtype, fieldType, fieldValue, options, password, ...note }: Annotation): string {
  if (subtype === "FreeText") return note.textContent?.join("\n") ?? note.contentsObj?.str ?? "";
  if ((fieldType !== "Tx" && fieldType !== "Ch") || password) return "";
  return [fieldValue ?? []]
    .flat()
    .map((value) => options?.find(({ exportValue }) => exportValue === value)?.displayValue ?? value)
    .join("\n");
}

/** The file does not say where the letters are, so the boxes are estimates. */
export function filledLines(annotation: Annotation, matrix: Matrix): Line[] {
  const texts = textOf(annotation)
    .trimEnd()
    .split(/\r\n?|\n/);
  const box = boxOf(annotation, matrix);
  // A field of no size shows nothing.
  if (!(widthOf(box) > 0 && heightOf(box) > 0)) return [];
  const points = Math.abs(annotation.defaultAppearanceData?.fontSize || DEFAULT_POINTS);
  const height = Math.min(points / 72, heightOf(box));
  const startsAtTop = annotation.multiLine || annotation.subtype === "FreeText" || texts.length > 1;
  return texts.flatMap((written, row) => {
    const text = written.trim().replaceAll("…", "...");
    const width = Math.max(Math.min((text.length * height) / 2, widthOf(box) - 2 * INSET), 0);
    const lefts = [box.left + INSET, middleX(box) - width / 2, box.right - INSET - width];
    const left = lefts[annotation.textAlignment ?? 0] ?? lefts[0];
    const top = startsAtTop ? box.top + INSET + LINE_SPACING * height * row : middleY(box) - height / 2;
    return text === "" ? [] : { text, left, top, right: left + width, bottom: top + height };
  });
}

export function recordMarks(annotation: Annotation, matrix: Matrix, ink: InkRecorder): void {
  const { checkBox, radioButton, fieldValue, exportValue, buttonValue, inkLists = [] } = annotation;
  if (checkBox || radioButton) {
    const isOn = Boolean(fieldValue) && fieldValue !== "Off";
    ink.toggle(boxOf(annotation, matrix), isOn && fieldValue === (checkBox ? exportValue : buttonValue));
  }
  for (const points of inkLists) ink.penStroke(points, matrix, annotation.borderStyle?.width ?? 1);
}
