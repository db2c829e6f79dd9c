// A text file of any length, in whatever encoding, with every line ended by a line feed.

import type { Options } from "../command.js";
import { createDecoder, encodingOf, withoutMark } from "../input/encoding.js";
import { noteOn } from "../input/files.js";
import { rereadable } from "../input/source.js";

/** So small that a batch of rows is garbage before the collector moves it. */
const CHUNK_BYTES = 1 << 14;
const LONGEST_RECORD = 128 << 20;

/** Each call reads from the start. */
export type Text = () => AsyncIterable<string> | Iterable<string>;

export async function openText(file: string, options: Options): Promise<Text> {
  const chunks = await rereadable(file, CHUNK_BYTES);
  const encoding = await encodingOf(chunks(), options.encoding, (guess) => noteOn(file, guess));
  return async function* () {
    const decode = createDecoder(encoding);
    let [isFirst, endedInReturn] = [true, false];
    for await (const chunk of chunks()) {
      const text = decode(chunk);
      if (text === "") continue;
      const fresh = isFirst ? withoutMark(text) : endedInReturn ? text.replace(/^\n/, "") : text;
      [isFirst, endedInReturn] = [false, text.endsWith("\r")];
      yield fresh.replace(/\r\n?/g, "\n");
    }
    decode();
  };
}

export function refuseEndless(record: string, place: string): void {
  if (record.length > LONGEST_RECORD)
    throw new Error(`${place} is over 128 MiB, the most that a record may be`);
}

export async function* linesOf(text: Text): AsyncGenerator<string[]> {
  let rest = "";
  for await (const part of text()) {
    const lines = part.split("\n");
    lines[0] = rest + lines[0];
    refuseEndless((rest = lines.pop() as string), "a line");
    if (lines.length > 0) yield lines;
  }
  if (rest !== "") yield [rest];
}
