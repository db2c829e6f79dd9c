import { createReadStream, fstatSync, statSync } from "node:fs";
import { extname } from "node:path";
import { messageOf } from "../../common/text.js";
import type { Options } from "../command.js";
import { note } from "../output/terminal.js";
import { decode } from "./encoding.js";

const CHUNK_BYTES = 1 << 18;
/** Twice the engine's limit, since UTF-16 shrinks to half. */
const LARGEST_FILE = 256 << 20;
const CAUSES = new Map(
  Object.entries({ ENOENT: "no such file", EISDIR: "it is a folder", EACCES: "permission denied" }),
);

export const nameOf = (file: string): string => (file === "-" ? "standard input" : file);
export const extensionOf = (file: string): string => extname(file).slice(1).toLowerCase();
export const hasLines = (file: string, { lines }: Options): boolean =>
  lines === true || ["jsonl", "ndjson"].includes(extensionOf(file));

/** Puts the file's name before the message of whatever goes wrong. */
export async function about<T>(file: string, action: () => T | Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (cause) {
    const problem = CAUSES.get((cause as NodeJS.ErrnoException)?.code ?? "") ?? messageOf(cause);
    throw new Error(`${nameOf(file)}: ${problem}`, { cause });
  }
}

export function chunksOf(file: string): AsyncIterable<Buffer> {
  return file === "-" ? process.stdin : createReadStream(file, { highWaterMark: CHUNK_BYTES });
}

/** Zero for a pipe. */
export function sizeOf(file: string): number {
  const stats = file === "-" ? fstatSync(0) : statSync(file);
  return stats.isFile() ? stats.size : 0;
}

export async function readBytes(file: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of chunksOf(file)) {
    chunks.push(chunk);
    if ((length += chunk.length) > LARGEST_FILE)
      throw new Error(
        "it is over 256 MiB, the most that is read at once. Only eval on JSON Lines has no limit",
      );
  }
  return Buffer.concat(chunks);
}

export async function readText(file: string, { encoding }: Options): Promise<string> {
  return decode(await readBytes(file), encoding, (guess) => note(`${nameOf(file)}: ${guess}`));
}
