// A workbook as the library gets it. The cells that it would misread are made text first, as they are in CSV.

import { unzipSync, zipSync } from "fflate";
import { SaxesParser } from "saxes";

const LARGEST_UNPACKED = 256 << 20;
const ERROR_TYPE = /(<(?:\w+:)?c\s[^<>]*?\bt=)(["'])e\2/g;
/** Scripts write formulas so, and leave it to a spreadsheet to work them out. Empty text as a result has a type. */
const UNCALCULATED =
  /<c((?:\s+[rs]="\w+"|\s+t="n")*)><f\b[^<>]*>(?:[^<>]*<\/f>)?(?:<v\s*\/>|<v><\/v>)?<\/c>/g;
const NUMBER_CELL =
  /(<(?:\w+:)?c)((?:\s+[rs]="\w+"|\s+t="n")+)(>(?:<(?:\w+:)?f\b[^<>]*>(?:[^<>]*<\/(?:\w+:)?f>)?)?<(?:\w+:)?v>)([^<>]+)/g;
/** Those that a workbook uses without spelling them out. */
const TIME_FORMATS = {
  18: "h:mm",
  19: "h:mm",
  20: "h:mm",
  21: "h:mm",
  45: "mm:ss",
  46: "[h]:mm",
  47: "mm:ss",
};

/** Gives a number's text, if its format says more than the number does. */
type Shower = (value: number) => string | undefined;
type Attributes = Record<string, string | undefined>;

function clockOf(days: number): string {
  const seconds = Math.round(Math.abs(days) * 86_400);
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return (days < 0 ? "-" : "") + parts.map((part) => `${part}`.padStart(2, "0")).join(":");
}

function showerFor(format: string): Shower | undefined {
  const code = format.split(";")[0].replace(/[\\"]/g, "");
  // A postcode or an id, whose zeros only the format keeps.
  if (/^0[0 -]*0$/.test(code)) {
    const width = code.replace(/\D/g, "").length;
    return (value) => {
      if (!Number.isSafeInteger(value) || value < 0 || value >= 10 ** width) return undefined;
      const digits = [...`${value}`.padStart(width, "0")];
      return code.replace(/0/g, () => digits.shift() as string);
    };
  }
  // The library makes a date of these, so a duration would lose its days, and a time gain one.
  if (/^\[(h+|m+|s+)\]/i.test(code)) return clockOf;
  return /^(\[\$[^\]]*\])?(h+:m|m+:s)/i.test(code)
    ? (value) => (value >= 0 && value < 1 ? clockOf(value) : undefined)
    : undefined;
}

/** The children of the element of that name. */
function childrenOf(part: Uint8Array | undefined, parent: string): Attributes[] {
  const children: Attributes[] = [];
  const open: string[] = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    if (open.at(-1) === parent) children.push(attributes);
    open.push(name.replace(/.*:/, ""));
  });
  parser.on("closetag", () => open.pop());
  // What is malformed is left for the library to report.
  parser.on("error", () => {});
  parser.write(new TextDecoder().decode(part));
  return children;
}

/** By the number of a cell's style. */
function showersIn(styles: Uint8Array | undefined): (Shower | undefined)[] {
  const formats = new Map<string | undefined, string | undefined>(Object.entries(TIME_FORMATS));
  for (const { numFmtId, formatCode } of childrenOf(styles, "numFmts")) formats.set(numFmtId, formatCode);
  return childrenOf(styles, "cellXfs").map(({ numFmtId }) => showerFor(formats.get(numFmtId) ?? ""));
}

const asTextCell = (attributes: string): string => `${attributes.replace(/\s+t="n"/, "")} t="str"`;

/** #DIV/0! and the like would be taken for a blank, which would pass. */
function withCellsAsText(xml: string, showers: readonly (Shower | undefined)[]): string {
  const marked = xml
    .replace(ERROR_TYPE, '$1"str"')
    .replace(UNCALCULATED, (_, place: string) => `<c${asTextCell(place)}><v>#UNCALCULATED</v></c>`);
  if (!showers.some(Boolean)) return marked;
  return marked.replace(NUMBER_CELL, (cell, tag: string, place: string, lead: string, value: string) => {
    const text = showers[Number(/\bs="(\d+)/.exec(place)?.[1] ?? 0)]?.(Number(value));
    return text === undefined ? cell : tag + asTextCell(place) + lead + text;
  });
}

export function prepared(bytes: Buffer): { bytes: Buffer; hiddenSheets: (string | undefined)[] } {
  let size = 0;
  const parts = unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (!/\.(xml|rels)$/.test(name)) return false;
      if ((size += originalSize) <= LARGEST_UNPACKED) return true;
      throw new Error("it unpacks to over 256 MiB. Save it as CSV, which has no limit");
    },
  });
  if (!Object.keys(parts).some((name) => name.startsWith("xl/")))
    throw new Error("it is a zip archive of another kind. Unpack it, or save it as .xlsx or CSV");
  const showers = showersIn(parts["xl/styles.xml"]);
  for (const [name, part] of Object.entries(parts)) {
    const xml = Buffer.from(part.buffer, part.byteOffset, part.length).toString("latin1");
    parts[name] = Buffer.from(withCellsAsText(xml, showers), "latin1");
  }
  const hidden = childrenOf(parts["xl/workbook.xml"], "sheets").filter(({ state }) =>
    /hidden/i.test(`${state}`),
  );
  return { bytes: Buffer.from(zipSync(parts, { level: 0 })), hiddenSheets: hidden.map(({ name }) => name) };
}
