// A picture of an extraction, as one HTML page that needs no other file.

import type { Json } from "wasmlogic";
import { counted, cutAt, messageOf } from "../../common/text.js";
import { planOf } from "../extract.js";
import type { Ink } from "../ink/index.js";
import { type Box, type Lines, onPage, rowsOf } from "../layout/lines.js";
import type { Config, Document, Extraction, Page } from "../model.js";
import type { Step } from "../scope.js";
import { isTable, isTyped } from "../values.js";
import { type Markup, markup } from "./markup.js";
import { inches, sheetOf, type Trace } from "./sheet.js";
import { STYLE } from "./style.js";

const LONGEST_SHOWN = 200;
const SIDES = ["left", "top", "right", "bottom"] as const;
const SIDE_HEADINGS = SIDES.map((side) => markup`<th class="number">${side}</th>`);

function shownOf(value: Json | undefined): string {
  if (value === undefined) return "";
  if (isTable(value)) return `a table of ${counted(value.columns[0].values.length, "row")}`;
  const text = JSON.stringify(isTyped(value) ? value.value : value);
  return text.length > LONGEST_SHOWN ? cutAt(text, LONGEST_SHOWN) : text;
}

function tracesByPage(steps: readonly Step[], pages: readonly Page[]): Trace[][] {
  const traces = pages.map((): Trace[] => []);
  steps.forEach(({ path, value, outlines }, i) => {
    const sorted = [...outlines].sort((a, b) => a.page - b.page);
    for (const onOne of rowsOf(sorted, (a, b) => a.page === b.page)) {
      const [{ page }] = onOne;
      traces[page].push({ id: `step-${i}-${page}`, path, shown: shownOf(value), outlines: onOne });
    }
  });
  return traces;
}

const sidesOf = (box: Box): Markup[] =>
  SIDES.map((side) => markup`<td class="number">${inches(box[side])}</td>`);

/** Each anchor, region and section, and the first line that was read. A table has too many cells to list. */
function rowsFor({ id, path, shown, outlines }: Trace): Markup[] {
  const listed = outlines.filter(({ kind }, i) => kind === "anchor" || outlines[i - 1]?.kind !== kind);
  const field = markup`<td rowspan="${listed.length}"><a href="#${id}">${path}</a><br><bdi>${shown}</bdi></td>`;
  return listed.map(
    (
      outline,
      i,
    ) => markup`<tr>${i === 0 && field}<td class="number ${outline.kind}">${outline.kind}</td>${sidesOf(outline)}</tr>
    `,
  );
}

/** A caller's own page may not say its size. */
function sizeOf({ width, height }: Page, lines: Lines): { width: number; height: number } {
  const fitting = (given: number | undefined, side: "right" | "bottom"): number =>
    Number.isFinite(given) && (given as number) > 0
      ? (given as number)
      : Math.ceil(lines.reduce((most, line) => Math.max(most, line[side]), 0)) + 1;
  return { width: fitting(width, "right"), height: fitting(height, "bottom") };
}

function inkOn(index: number, ink: Ink): { parts: Box[]; problem?: string } {
  try {
    return { parts: ink.isDrawnOn(index) ? ink.darkParts(index) : [] };
  } catch (error) {
    return { parts: [], problem: messageOf(error) };
  }
}

function sectionOf(page: Page, index: number, lines: Lines, ink: Ink, traces: readonly Trace[]): Markup {
  const { parts, problem } = inkOn(index, ink);
  const fields = markup`<table><tr><th>Field</th><th></th>${SIDE_HEADINGS}</tr>${traces.map(rowsFor)}</table>`;
  return markup`<section id="page-${index + 1}"><h2>Page ${index + 1}</h2>
    ${sheetOf(sizeOf(page, lines), lines, parts, traces)}
    <aside>${problem !== undefined && markup`<p class="problem">${problem}</p>`}${traces.length > 0 && fields}
    <details><summary>${counted(lines.length, "line")}</summary><table><tr><th>Text</th>${SIDE_HEADINGS}</tr>
    ${lines.map((line) => markup`<tr><td>${line.text}</td>${sidesOf(line)}</tr>`)}
    </table></details></aside></section>
  `;
}

function problemsOf({ errors, warnings }: Extraction, steps: readonly Step[]): string[] {
  const anchored = new Set(steps.filter(({ outlines }) => outlines.length > 0).map(({ path }) => path));
  const unanchored = new Set(steps.map(({ path }) => path).filter((path) => !anchored.has(path)));
  return [
    ...errors.flatMap((error) =>
      "field_id" in error ? `The field ${error.field_id} failed: ${error.message}` : [],
    ),
    ...(unanchored.size > 0 ? [`No line matches the anchor of: ${[...unanchored].join(", ")}`] : []),
    ...warnings.map(({ message }) => message),
  ];
}

/** Extracts, and gives an HTML page that shows the lines with each field's anchor, region and value. */
export function drawExtraction(config: Config | string, document: Document): string {
  const steps: Step[] = [];
  let searched!: { lines: Lines; ink: Ink };
  const extraction = planOf(config).run(document, {
    begin: (lines, ink) => void (searched = { lines, ink }),
    record: (step) => void steps.push(step),
  });
  const { lines, ink } = searched;
  const traces = tracesByPage(steps, document.pages);
  return markup`<!doctype html>
    <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
    <title>Extraction</title><style>${STYLE}</style></head><body><h1>Extraction</h1>
    <p>Marked are each field's <b class="anchor">anchor</b>, the <b class="region">region</b> that it looks in, the
    lines of its <b class="value">value</b>, and each <b class="section">section</b>. Lengths are inches from the
    page's top-left corner. Point at a line to see its edges, and click a field's name to find it.</p>
    <ul class="problem">${problemsOf(extraction, steps).map((problem) => markup`<li>${problem}</li>`)}</ul>
    <details><summary>Output</summary><pre>${JSON.stringify(extraction.parsed_document, null, 2)}</pre></details>
    ${document.pages.map((page, i) => sectionOf(page, i, onPage(lines, i), ink, traces[i]))}</body></html>
  `.source;
}
