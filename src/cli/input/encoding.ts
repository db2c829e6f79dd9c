// Text as people save it. What a file shows of itself comes first, then --encoding, then one guess that is announced.

import { isAscii, isUtf8 } from "node:buffer";
import type { Chunks } from "./source.js";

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
  [/^504b0304/, "a spreadsheet or a zip archive: only records are read from .xlsx"],
  [/^d0cf11e0/, "a spreadsheet in the old format or with a password: save it as .xlsx or CSV"],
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

/** The same bytes, cut only after ASCII, so that no letter is parted. */
async function* inWholeLetters(chunks: Chunks): AsyncGenerator<Buffer> {
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    rest = rest.length > 0 ? Buffer.concat([rest, chunk]) : chunk;
    const end = rest.findLastIndex((byte) => byte < 0x80) + 1;
    if (end >= MARK_BYTES) yield rest.subarray(0, end);
    // A copy, since the next chunk may overwrite this one.
    rest = Buffer.from(end >= MARK_BYTES ? rest.subarray(end) : rest);
  }
  yield rest;
}

export function countLines(block: Buffer): number {
  let count = 0;
  for (let at = block.indexOf("\n"); at >= 0; at = block.indexOf("\n", at + 1)) count++;
  return count;
}

/** What an XML declaration names. One that can be read as ASCII is wrong to name UTF-16, as .NET's often do. */
function declaredEncoding(start: Buffer): string | undefined {
  const name = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]+)/.exec(start.toString("latin1", 0, 200))?.[1];
  return name === undefined || /^(utf-?\d+|(us-)?ascii)$/i.test(name) ? undefined : name;
}

export async function encodingOf(
  chunks: Chunks,
  given: string | undefined,
  announce: (guess: string) => void,
): Promise<string> {
  let declared: string | undefined;
  let [isFirst, isAllAscii, isWestern, lines, badLine] = [true, true, true, 0, 0];
  for await (const block of inWholeLetters(chunks)) {
    if (isFirst) {
      const marked = markedEncoding(block);
      if (marked) return marked;
      [declared, isFirst] = [declaredEncoding(block), false];
    }
    if (!isAscii(block)) {
      const letters = block.toString("latin1");
      isAllAscii = false;
      isWestern &&= !NOT_WESTERN.test(letters);
      if (!badLine && !isUtf8(block))
        badLine = lines + letters.split("\n").findIndex((line) => !isUtf8(Buffer.from(line, "latin1"))) + 1;
    }
    lines += countLines(block);
  }
  // One command reads several files, and --encoding is seldom meant for all. Shift JIS and the like are never
  // valid UTF-8 in practice, but ISO-2022 is all ASCII.
  if (!badLine) {
    if (declared && !isAllAscii) announce(`it declares ${declared}, but is UTF-8 and is read so`);
    return declared && isAllAscii && /2022/.test(declared) ? declared : "utf-8";
  }
  const named = given ?? declared;
  if (named !== undefined) return named;
  if (!isWestern)
    throw new Error(
      `line ${badLine} is not UTF-8. Save the file as UTF-8, or name its encoding with --encoding`,
    );
  announce(`line ${badLine} is not UTF-8, so the file is read as Windows-1252. --encoding names another`);
  return "windows-1252";
}

export const withoutMark = (text: string): string => text.replace(/^\ufeff+/, "");

export function decode(bytes: Buffer, encoding: string): string {
  const next = createDecoder(encoding);
  return withoutMark(next(bytes) + next());
}
