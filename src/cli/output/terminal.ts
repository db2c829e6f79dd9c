// Results go to standard output, and all else to standard error. Users' text never reaches a terminal as a command.

import { stringifyExact } from "../../common/exact-json.js";
import { cutAt } from "../../common/text.js";
import type { Options } from "../command.js";

/** What a terminal would obey, or what would reorder the text around it. */
const CONTROLS = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;
const COLOURS = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 };
const CLEAR_LINE = "\r\x1b[K";
const PROGRESS_EVERY_MS = 100;
const BAR_WIDTH = 30;
const MOST_LISTED = 10;

const isTerminal = (stream: NodeJS.WriteStream): boolean => stream.isTTY && process.env.TERM !== "dumb";

/** A reader such as `head` has seen enough. The command then ends quietly, with the exit code that it has earned. */
export let isOutputClosed = false;
let isBarShown = false;
let lastBarTime = performance.now();

/** One line of text, with its controls written as JSON would escape them. */
export function inert(text: string): string {
  return text.replace(CONTROLS, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function paint(colour: keyof typeof COLOURS, text: string): string {
  return isTerminal(process.stdout) && !process.env.NO_COLOR
    ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m`
    : text;
}

export function clearProgress(): void {
  if (isBarShown) process.stderr.write(CLEAR_LINE);
  isBarShown = false;
}

/** `share` is from 0 to 1. Work that ends quickly shows no bar. */
export function showProgress(share: number): void {
  if (!isTerminal(process.stderr) || performance.now() - lastBarTime < PROGRESS_EVERY_MS) return;
  lastBarTime = performance.now();
  isBarShown = true;
  const bar = "█".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "░");
  process.stderr.write(`${CLEAR_LINE}${bar} ${Math.floor(share * 100)}%`);
}

/** Waits for a slow reader, so that output never piles up in memory. */
export async function print(output: string | Uint8Array): Promise<void> {
  if (output.length === 0 || isOutputClosed) return;
  if (process.stdout.isTTY) clearProgress();
  const error = await new Promise<NodeJS.ErrnoException | null | undefined>((written) =>
    process.stdout.write(output, written),
  );
  isOutputClosed = error?.code === "EPIPE";
  if (error && !isOutputClosed) throw new Error(`cannot write the output: ${error.message}`);
}

export function printLines(lines: readonly string[]): Promise<void> {
  return print(lines.map((line) => `${line}\n`).join(""));
}

/** Prints JSON or CSV, which only a terminal must not get as it is. */
export function printData(data: string | Uint8Array): Promise<void> {
  if (!process.stdout.isTTY) return print(data);
  const lines = Buffer.from(data).toString().split(/\r?\n/);
  return print(lines.map((line) => inert(line.replaceAll("\t", " "))).join("\n"));
}

export function printJson(value: unknown, { json }: Options): Promise<void> {
  return printData(`${stringifyExact(value, json ? 0 : 2)}\n`);
}

export function note(message: string): void {
  clearProgress();
  if (!isOutputClosed) process.stderr.write(`wasmlogic: ${inert(message)}\n`);
}

export function shortened(text: string, most: number): string {
  return text.length > most ? cutAt(text, most - 1) : text;
}

/** The first of `count` items, and how many more there are. */
export function listed(items: readonly string[], count = items.length): string {
  const more = count > MOST_LISTED ? ` and ${count - MOST_LISTED} more` : "";
  return items.slice(0, MOST_LISTED).join(", ") + more;
}

export function padded(cells: readonly string[], widths: readonly number[]): string {
  return cells.map((cell, i) => (i < cells.length - 1 ? cell.padEnd(widths[i]) : cell)).join("  ");
}

/** Rows of users' text as lines, with the columns lined up. */
export function aligned(rows: readonly (readonly string[])[]): string[] {
  const cells = rows.map((row) => row.map(inert));
  const widths = cells[0]?.map((_, i) => cells.reduce((width, row) => Math.max(width, row[i].length), 0));
  return cells.map((row) => padded(row, widths));
}
