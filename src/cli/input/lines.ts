// A file of any length as blocks of whole lines in UTF-8.

import { isUtf8 } from "node:buffer";
import { countLines, createDecoder, MARK_BYTES, markedEncoding } from "./encoding.js";

const LINE_FEED = 0x0a;
const UTF8_MARK = Buffer.from("\ufeff");
/** Past the engine's limit, so a line that is cut here gets that limit's error. */
const LONGEST_LINE = 129 << 20;

/** The same chunks, with the first long enough to show an encoding. */
async function* withWholeMark(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let start: Buffer | undefined = Buffer.alloc(0);
  for await (const chunk of chunks) {
    if (!start) yield chunk;
    else if ((start = Buffer.concat([start, chunk])).length >= MARK_BYTES) {
      yield start;
      start = undefined;
    }
  }
  if (start) yield start;
}

/** UTF-8 passes untouched: the engine checks it, and a bad byte then spoils only its record. */
async function* asUtf8(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let decode: ReturnType<typeof createDecoder> | undefined;
  let isFirst = true;
  for await (let chunk of withWholeMark(chunks)) {
    if (isFirst) {
      const encoding = markedEncoding(chunk) ?? "utf-8";
      if (encoding !== "utf-8") decode = createDecoder(encoding);
      else if (UTF8_MARK.equals(chunk.subarray(0, UTF8_MARK.length)))
        chunk = chunk.subarray(UTF8_MARK.length);
    }
    isFirst = false;
    yield decode ? Buffer.from(decode(chunk)) : chunk;
  }
  if (decode) yield Buffer.from(decode());
}

export async function* blocksOfLines(
  chunks: AsyncIterable<Buffer>,
  encoding: string | undefined,
): AsyncGenerator<{ block: Buffer; firstLine: number }> {
  const decode = encoding === undefined || /^utf-?8$/i.test(encoding) ? undefined : createDecoder(encoding);
  function blockOf(parts: Buffer[]): Buffer {
    const block = Buffer.concat(parts);
    return decode && !isUtf8(block) ? Buffer.from(decode(block) + decode()) : block;
  }
  let unfinished: Buffer[] = [];
  let unfinishedBytes = 0;
  let firstLine = 1;
  for await (const chunk of asUtf8(chunks)) {
    const end = chunk.lastIndexOf(LINE_FEED) + 1;
    if (end > 0) {
      const lines = chunk.subarray(0, end);
      yield { block: blockOf([...unfinished, lines]), firstLine };
      firstLine += countLines(lines);
      [unfinished, unfinishedBytes] = [[], 0];
    }
    if (unfinishedBytes < LONGEST_LINE) unfinished.push(chunk.subarray(end));
    unfinishedBytes += chunk.length - end;
  }
  if (unfinishedBytes > 0) yield { block: blockOf(unfinished), firstLine };
}
