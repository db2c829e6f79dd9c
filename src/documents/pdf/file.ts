// What can be told from a PDF's bytes, before it is parsed.

import { DocumentError } from "../errors.js";

export function lettersAt(bytes: Uint8Array, start: number, length: number): string {
  return String.fromCharCode(...bytes.subarray(Math.max(start, 0), start + length));
}

/** Each place of a word, from the last back. */
export function* placesOf(bytes: Uint8Array, word: string): Generator<number> {
  const letters = Array.from(word, (letter) => letter.charCodeAt(0));
  for (let at = bytes.length; at > 0 && (at = bytes.lastIndexOf(letters[0], at - 1)) >= 0;) {
    if (letters.every((letter, i) => bytes[at + i] === letter)) yield at;
  }
}

/** The place of the last word whose surroundings fit the pattern. */
function lastPlaceOf(bytes: Uint8Array, word: string, pattern = /^/, after = 1): number | undefined {
  for (const at of placesOf(bytes, word))
    if (pattern.test(lettersAt(bytes, at - 12, 12 + word.length + after))) return at;
  return undefined;
}

/**
 * pdf.js would make what it can of half a file, and so lose pages in silence. A whole one has a closing word
 * after its last object. What follows that, such as a web page or padding, does not matter.
 */
export function requireWholePdf(bytes: Uint8Array): void {
  if (!lettersAt(bytes, 0, 1024).includes("%PDF-")) {
    throw new DocumentError(
      "not-pdf",
      `The file is not a PDF: ${bytes.length === 0 ? "it is empty" : "it does not start with %PDF-"}`,
    );
  }
  const tail = bytes.subarray(lastPlaceOf(bytes, "obj", /(?:end|\d\s+\d+\s+)obj[^a-z]?$/));
  const closing =
    lastPlaceOf(tail, "%%EOF") ??
    lastPlaceOf(tail, "startxref") ??
    lastPlaceOf(tail, "trailer", /trailer[^]*>>/, 1024);
  if (closing !== undefined) return;
  throw new DocumentError("truncated", "The PDF is truncated: its end is missing. Download or copy it again");
}

/** The objects that are one whole number, by their own number. */
function numbersIn(bytes: Uint8Array): Map<string, number> {
  const numbers = new Map<string, number>();
  for (const at of placesOf(bytes, "obj")) {
    const id = /(\d+)\s+\d+\s+$/.exec(lettersAt(bytes, at - 20, 20))?.[1];
    const value = id && /^obj\s+(\d+)\s+endobj/.exec(lettersAt(bytes, at, 32))?.[1];
    if (value && !numbers.has(id)) numbers.set(id, Number(value));
  }
  return numbers;
}

const WIDTH = /^\/Width\s+(\d+)(\s+\d+\s+R)?\s*[/>]/;
const HEIGHT = /\/Height\s+(\d+)(\s+\d+\s+R)?\s*[/>]/;

/** pdf.js leaves out an image that is too large without a word. An image's dictionary is never compressed. */
export function largestImageIn(bytes: Uint8Array): number {
  let numbers: Map<string, number> | undefined;
  // A scanner knows the height only after the pixels, so it refers to a later object.
  const sizeOf = ([, digits, isReference]: readonly string[]): number =>
    isReference ? ((numbers ??= numbersIn(bytes)).get(digits) ?? 0) : Number(digits);
  let largest = 0;
  for (const at of placesOf(bytes, "Width")) {
    const width = WIDTH.exec(lettersAt(bytes, at - 1, 32));
    if (!width) continue;
    const [before, after] = [lettersAt(bytes, at - 512, 512), lettersAt(bytes, at, 512)];
    const height = HEIGHT.exec(before.slice(before.lastIndexOf("obj") + 1) + after.split("stream")[0]);
    if (height) largest = Math.max(largest, sizeOf(width) * sizeOf(height));
  }
  return largest;
}
