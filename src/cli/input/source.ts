// The bytes behind an argument: a file, a pipe, or JSON that is written in a file's place.

import { closeSync, createReadStream, existsSync, fstatSync, openSync, readSync, statSync } from "node:fs";
import type { Readable } from "node:stream";
import { clearProgress, showProgress } from "../output/terminal.js";
import { Spool } from "../spool.js";

export type Chunks = AsyncIterable<Buffer> | Iterable<Buffer>;

const CHUNK_BYTES = 1 << 18;
/** What ends as a file's name, such as [id].json, is a file that is not there. */
const AS_JSON = /^\s*([{["](?![^]*\.[a-z]+$)|(true|false|null|-?\d+(\.\d+)?)$)/;

const inlineTexts = new Map<string, string>();
/** A pipe is opened once, and what was looked at is kept for whoever reads it. */
const pipes = new Map<string, { stream: Readable; rest: AsyncIterator<Buffer>; seen: Buffer[] }>();

/** Makes JSON readable under a name. */
export function provideInline(name: string, json: string): string {
  inlineTexts.set(name, json);
  return name;
}

export function inlineText(file: string): string | undefined {
  return inlineTexts.get(file) ?? (AS_JSON.test(file) && !existsSync(file) ? file : undefined);
}

const isPipe = (file: string): boolean =>
  file === "-" || (inlineText(file) === undefined && !statSync(file).isFile());

/** A command has nothing else to do meanwhile, and a stream of small reads is several times slower. */
function* readFile(file: string, nextBuffer: () => Buffer): Generator<Buffer> {
  const text = inlineText(file);
  if (text !== undefined) return yield Buffer.from(text);
  const descriptor = openSync(file, "r");
  try {
    for (let position = 0; ;) {
      const chunk = nextBuffer();
      const length = readSync(descriptor, chunk, 0, chunk.length, position);
      if (length === 0) return;
      position += length;
      yield chunk.subarray(0, length);
    }
  } finally {
    closeSync(descriptor);
  }
}

/** Leaving it early leaves the pipe open. With `keeps`, what it gives is given again next time. */
async function* readPipe(file: string, keeps: boolean): AsyncGenerator<Buffer> {
  let pipe = pipes.get(file);
  if (!pipe) {
    const stream = file === "-" ? process.stdin : createReadStream(file);
    pipes.set(file, (pipe = { stream, rest: stream[Symbol.asyncIterator](), seen: [] }));
  }
  yield* keeps ? [...pipe.seen] : pipe.seen.splice(0);
  for (let next; !(next = await pipe.rest.next()).done;) {
    if (keeps) pipe.seen.push(next.value);
    yield next.value;
  }
}

/** A pipe that its writer holds open would keep the process alive. */
export function closePipes(): void {
  for (const { stream } of pipes.values()) stream.destroy();
}

export function chunksOf(file: string): Chunks {
  return isPipe(file) ? readPipe(file, false) : readFile(file, () => Buffer.allocUnsafe(CHUNK_BYTES));
}

/** At least so many of the first bytes, if there are. They are still there to be read. */
export async function peek(file: string, fewest: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of isPipe(file)
    ? readPipe(file, true)
    : readFile(file, () => Buffer.allocUnsafe(fewest))) {
    chunks.push(chunk);
    if ((length += chunk.length) >= fewest) break;
  }
  return Buffer.concat(chunks);
}

/** Zero for a pipe. */
function sizeOf(file: string): number {
  if (inlineText(file) !== undefined) return 0;
  const stats = file === "-" ? fstatSync(0) : statSync(file);
  return stats.isFile() ? stats.size : 0;
}

export async function* withProgress(
  file: string,
  chunks: Chunks = chunksOf(file),
  size = sizeOf(file),
): AsyncGenerator<Buffer> {
  let read = 0;
  for await (const chunk of chunks) {
    yield chunk;
    if (size > 0) showProgress(Math.min((read += chunk.length) / size, 1));
  }
  clearProgress();
}

/**
 * Gives a function that reads the file from its start each time. A pipe is copied for that. Each chunk overwrites
 * the last, since the collector lets 64 MB of dead buffers pile up.
 */
export async function rereadable(file: string, chunkBytes: number): Promise<() => AsyncIterable<Buffer>> {
  if (!isPipe(file)) {
    return () => {
      const buffer = Buffer.allocUnsafe(chunkBytes);
      return withProgress(
        file,
        readFile(file, () => buffer),
      );
    };
  }
  const copy = new Spool();
  for await (const chunk of chunksOf(file)) copy.append(chunk);
  return () => withProgress(file, copy.parts(), copy.size);
}
