// Text as people save it. What a file shows of itself comes first, then --encoding, then one guess that is announced.

import { isUtf8 } from "node:buffer";

const MARKS: [start: RegExp, encoding: string][] = [
  [/^efbbbf/, "utf-8"],
  [/^(fffe0000|0000feff)/, "utf-32"],
  [/^fffe/, "utf-16le"],
  [/^feff/, "utf-16be"],
  // Without a mark, UTF-16 shows in the zeros beside its first letters.
  [/^((?!00)..00){2}/, "utf-16le"],
  [/^(00(?!00)..){2}/, "utf-16be"],
];
const OTHER_FORMATS: [start: RegExp, advice: string][] = [
  [/^(504b0304|d0cf11e0)/, "a spreadsheet or a zip archive: save it as CSV or JSON"],
  [/^1f8b/, "compressed: unpack it, or pipe it through gunzip"],
  [/^25504446/, "a PDF"],
];
export const MARK_BYTES = 4;

/** Bytes that Windows-1252 lacks, whole words of high bytes as in other scripts, and a letter in UTF-8. */
const NOT_WESTERN = /[\x81\x8d\x8f\x90\x9d]|[\x80-\xff]{4}|[\xc2-\xc5][\x80-\xbf]|[\xe2-\xe9][\x80-\xbf]{2}/;

/** The encoding that a file's first bytes show, if they show one. */
export function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString("hex", 0, MARK_BYTES);
  const [, format] = OTHER_FORMATS.find(([pattern]) => pattern.test(start)) ?? [];
  if (format) throw new Error(`it is not text, but ${format}`);
  return MARKS.find(([pattern]) => pattern.test(start))?.[1];
}

/** Decodes a chunk at a time, and ends when it is given none. */
export function createDecoder(encoding: string): (chunk?: Uint8Array) => string {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new Error(`the encoding ${encoding} is not supported: save the file as UTF-8`);
  }
  return (chunk) => {
    try {
      // Unless it streams, Node 20 takes Windows-1252 for Latin-1, and loses € and curly quotes.
      return chunk ? decoder.decode(chunk, { stream: true }) : decoder.decode();
    } catch {
      throw new Error(`it is not valid ${decoder.encoding.toUpperCase()}: it may be damaged or cut short`);
    }
  };
}

function guessEncoding(bytes: Buffer, announce: (guess: string) => void): string {
  const letters = bytes.toString("latin1");
  const line = letters.split("\n").findIndex((each) => !isUtf8(Buffer.from(each, "latin1"))) + 1;
  if (NOT_WESTERN.test(letters))
    throw new Error(
      `line ${line} is not UTF-8. Save the file as UTF-8, or name its encoding with --encoding`,
    );
  announce(`line ${line} is not UTF-8, so the file is read as Windows-1252. --encoding names another`);
  return "windows-1252";
}

export function decode(bytes: Buffer, given: string | undefined, announce: (guess: string) => void): string {
  // One command reads several files, and --encoding is seldom meant for all. Shift JIS and the like are never
  // valid UTF-8 in practice.
  const next = createDecoder(
    markedEncoding(bytes) ?? (isUtf8(bytes) ? "utf-8" : (given ?? guessEncoding(bytes, announce))),
  );
  return (next(bytes) + next()).replace(/^\ufeff+/, "");
}
