// Records as JSON Lines, as the items of a JSON array, or as one JSON document.

import { messageOf } from "../../common/text.js";
import { requireJson } from "../input/json.js";
import type { Records, Row } from "./row.js";
import { linesOf, refuseEndless, type Text } from "./text.js";

export function jsonLines(text: Text): Records {
  return {
    unit: "line",
    async *batches() {
      let row = 0;
      for await (const lines of linesOf(text))
        yield lines
          .map((written) => ({ row: ++row, written }))
          .filter(({ written }) => written.trim() !== "");
    },
  };
}

/** Cuts an array at its own commas. What lies between them is left to the JSON parser to judge. */
class ArraySplitter {
  private depth = 0;
  private isInString = false;
  private isEscaped = false;
  private isClosed = false;
  private item = "";
  private count = 0;
  /** Where `item` starts. */
  private line = 1;
  private column = 1;

  constructor(private readonly checks: boolean) {}

  /** Parses text that stands where `item` does, after `lead`, so that an error has its place in the file. */
  private parse(text: string, lead = ""): void {
    try {
      requireJson(lead + text);
    } catch (error) {
      throw new Error(
        messageOf(error).replace(/line (\d+) column (\d+)/, (_, line: string, column: string) => {
          const shift = line === "1" ? this.column - 1 - lead.length : 0;
          return `line ${this.line + Number(line) - 1} column ${Number(column) + shift}`;
        }),
      );
    }
  }

  private cut(end: string, sign: string, rows: Row[]): void {
    const written = this.item + end;
    const isEmptyArray = sign === "]" && this.count === 0 && written.trim() === "";
    if (sign !== "[" && !isEmptyArray) {
      // As the array's last item, it gets the words that the whole file would.
      if (this.checks) this.parse(written + (sign === "," ? "]" : sign), "[0,");
      rows.push({ row: ++this.count, written });
    }
    const lines = written.split("\n");
    this.line += lines.length - 1;
    this.column = (lines.length > 1 ? 1 : this.column) + (lines.at(-1) as string).length + 1;
    this.item = "";
    this.isClosed = sign !== "[" && sign !== ",";
  }

  read(part: string): Row[] {
    const rows: Row[] = [];
    let start = 0;
    for (let at = 0; at < part.length && !this.isClosed; at++) {
      const sign = part[at];
      let cuts = false;
      if (this.isEscaped) this.isEscaped = false;
      else if (sign === '"') this.isInString = !this.isInString;
      else if (this.isInString) [this.isEscaped, this.isInString] = [sign === "\\", sign !== "\n"];
      else if (sign === "[" || sign === "{") cuts = ++this.depth === 1;
      else if (sign === "]" || sign === "}") cuts = --this.depth === 0;
      else cuts = sign === "," && this.depth === 1;
      if (!cuts) continue;
      this.cut(part.slice(start, at), sign, rows);
      start = at + 1;
    }
    refuseEndless((this.item += part.slice(start)), `item ${this.count + 1}`);
    return rows;
  }

  end(): void {
    this.parse(this.item, this.isClosed ? "[]" : "[0,");
  }
}

/** The text starts with `[`. */
export function jsonArray(text: Text): Records {
  let isChecked = false;
  return {
    unit: "item",
    async *batches() {
      const splitter = new ArraySplitter(!isChecked);
      for await (const part of text()) yield splitter.read(part);
      splitter.end();
      isChecked = true;
    },
  };
}

export function jsonDocument(written: string): Records {
  requireJson(written);
  return { unit: "item", batches: () => [[{ row: 1, written }]] };
}
