// The parts of a workbook, which is a zip archive of XML. A sheet is unpacked bit by bit, and the rest whole.

import { createInflateRaw } from "node:zlib";
import { type UnzipFileInfo, unzipSync } from "fflate";
import { SaxesParser } from "saxes";

const LARGEST_WHOLE = 256 << 20;
const HEADER_MARK = 0x04034b50;
/** In the header before a part's bytes, which ends with the part's name and some extra fields. */
const [NAME_LENGTH_AT, EXTRA_LENGTH_AT, NAME_AT] = [26, 28, 30];
const CHUNK_BYTES = 1 << 16;

export type Attributes = Record<string, string | undefined>;

export class Archive {
  private readonly entries = new Map<string, UnzipFileInfo>();

  constructor(private readonly bytes: Buffer) {
    unzipSync(bytes, { filter: (entry) => !this.entries.set(entry.name, entry) });
  }

  has(name: string): boolean {
    return this.entries.has(name);
  }

  /** Empty if there is no such part. */
  whole(name: string): Buffer {
    if ((this.entries.get(name)?.originalSize ?? 0) > LARGEST_WHOLE)
      throw new Error(`its ${name} unpacks to over 256 MiB. Save it as CSV, which has no limit`);
    const part = unzipSync(this.bytes, { filter: (entry) => entry.name === name })[name];
    return part ? Buffer.from(part.buffer, part.byteOffset, part.length) : Buffer.alloc(0);
  }

  /** fflate does not tell where a part starts, and its own stream may guess wrongly where one ends. */
  private packed({ name, size }: UnzipFileInfo): Buffer {
    const { bytes } = this;
    const length = Buffer.byteLength(name);
    for (let at = bytes.indexOf(name, NAME_AT); at >= 0; at = bytes.indexOf(name, at + 1)) {
      const header = bytes.subarray(at - NAME_AT);
      if (header.readUInt32LE() !== HEADER_MARK || header.readUInt16LE(NAME_LENGTH_AT) !== length) continue;
      return bytes.subarray(at + length + header.readUInt16LE(EXTRA_LENGTH_AT)).subarray(0, size);
    }
    throw new Error(`its ${name} is damaged`);
  }

  /** As Latin-1, so that no letter is parted, and the text gives back its bytes. */
  async *chunks(name: string): AsyncGenerator<string> {
    const entry = this.entries.get(name);
    if (!entry) throw new Error(`it lacks ${name}`);
    const packed = this.packed(entry);
    if (entry.compression !== 0) {
      const stream = createInflateRaw({ chunkSize: CHUNK_BYTES }).end(packed);
      return yield* stream.setEncoding("latin1");
    }
    for (let at = 0; at < packed.length; at += CHUNK_BYTES)
      yield packed.toString("latin1", at, at + CHUNK_BYTES);
  }
}

/** The elements at a path that ends so, such as "sheets/sheet". No name has its prefix. */
export function elementsIn(part: Buffer, path: string): Attributes[] {
  const found: Attributes[] = [];
  const open: string[] = [];
  const local = (name: string): string => name.replace(/.*:/, "");
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    open.push(local(name));
    if (open.slice(-2).join("/") === path)
      found.push(Object.fromEntries(Object.entries(attributes).map(([key, value]) => [local(key), value])));
  });
  parser.on("closetag", () => open.pop());
  parser.write(part.toString());
  return found;
}
