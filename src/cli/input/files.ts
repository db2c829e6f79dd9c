// Files that are read whole, and how any file is named in a message.

import { extname } from "node:path";
import { messageOf } from "../../common/text.js";
import type { Options } from "../command.js";
import { note, shortened } from "../output/terminal.js";
import { decode, encodingOf } from "./encoding.js";
import { chunksOf, inlineText } from "./source.js";

/** Twice the engine's limit, since UTF-16 shrinks to half. */
const LARGEST_FILE = 256 << 20;
const CAUSES = new Map(
  Object.entries({ ENOENT: "no such file", EISDIR: "it is a folder", EACCES: "permission denied" }),
);

export function nameOf(file: string): string {
  if (inlineText(file) !== undefined) return shortened(file.trim().replace(/\s+/g, " "), 60);
  return file === "-" ? "standard input" : file;
}

export const extensionOf = (file: string): string =>
  inlineText(file) === undefined ? extname(file).slice(1).toLowerCase() : "json";

export const noteOn = (file: string, message: string): void => note(`${nameOf(file)}: ${message}`);

/** Puts the file's name before the message of whatever goes wrong. */
export async function about<T>(file: string, action: () => T | Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (cause) {
    const { code = "" } = (cause ?? {}) as NodeJS.ErrnoException;
    const hint = code === "ENOENT" && /[<>]|[=!]=/.test(file) ? ". A rule as text goes after -e" : "";
    throw new Error(`${nameOf(file)}: ${CAUSES.get(code) ?? messageOf(cause)}${hint}`, { cause });
  }
}

export async function readBytes(file: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of chunksOf(file)) {
    chunks.push(chunk);
    if ((length += chunk.length) > LARGEST_FILE)
      throw new Error(
        "it is over 256 MiB, the most that is read at once. Records in CSV, JSON Lines or a JSON array have no limit",
      );
  }
  return Buffer.concat(chunks);
}

export async function readText(file: string, { encoding }: Options): Promise<string> {
  const bytes = await readBytes(file);
  return decode(bytes, await encodingOf([bytes], encoding, (guess) => noteOn(file, guess)));
}
