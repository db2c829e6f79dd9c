// The brightness of a baseline JPEG (ITU T.81). Extraction is synchronous and pdf.js is not, so an image that
// waits until a method asks for the ink has to be decoded here. Colour is read past, and never computed.
// jpeg-js keeps every coefficient, which for one scanned page is more memory than a Worker has.

import type { Pixels } from "./image.js";

const enum Marker {
  Baseline = 0xc0,
  Extended = 0xc1,
  Huffman = 0xc4,
  End = 0xd9,
  Scan = 0xda,
  Quantisation = 0xdb,
  Restarts = 0xdd,
  Adobe = 0xee,
}

interface Component {
  /** Its blocks in one unit of the scan. */
  across: number;
  down: number;
  readonly steps: number;
  /** Each is 16 counts of codes by their length, and then their symbols. */
  dc?: Uint8Array;
  ac?: Uint8Array;
}

export interface Jpeg {
  readonly bytes: Uint8Array;
  readonly width: number;
  readonly height: number;
  /** Brightness comes first. */
  readonly components: readonly Component[];
  readonly steps: Uint8Array;
  readonly unitsPerRestart: number;
  readonly scanStart: number;
}

/** The JPEG that the bytes start with. Undefined unless it is one scan of 8-bit grey or YCbCr. */
export function jpegAt(bytes: Uint8Array): Jpeg | undefined {
  const wordAt = (at: number): number => bytes[at] * 256 + bytes[at + 1];
  const [codes, stepTables] = [new Map<number, Uint8Array>(), new Map<number, Uint8Array>()];
  const components: Component[] = [];
  let [width, height, unitsPerRestart, isRgb] = [0, 0, 0, false];
  if (wordAt(0) !== 0xffd8) return undefined;
  for (let next = 2; bytes[next] === 0xff;) {
    const marker: Marker = bytes[next + 1];
    let at = next + 4;
    next += 2 + wordAt(next + 2);
    if (marker === Marker.Baseline || marker === Marker.Extended) {
      if (bytes[at] !== 8) return undefined;
      isRgb ||= bytes[at + 6] === "R".charCodeAt(0);
      [height, width] = [wordAt(at + 1), wordAt(at + 3)];
      for (at += 6; at < next; at += 3)
        components.push({ across: bytes[at + 1] >> 4, down: bytes[at + 1] & 15, steps: bytes[at + 2] });
    } else if (marker === Marker.Huffman) {
      while (at < next) {
        const length = bytes.subarray(at + 1, at + 17).reduce((sum, count) => sum + count, 17);
        codes.set(bytes[at], bytes.subarray(at + 1, (at += length)));
      }
    } else if (marker === Marker.Quantisation) {
      if (bytes[at] > 15) return undefined;
      while (at < next) stepTables.set(bytes[at], bytes.subarray(at + 1, (at += 65)));
    } else if (marker === Marker.Restarts) {
      unitsPerRestart = wordAt(at);
    } else if (marker === Marker.Adobe) {
      // Zero says that the colours are stored as they are.
      isRgb ||= bytes[at + 11] === 0;
    } else if (marker === Marker.Scan) {
      const [brightness, ...colours] = components;
      const steps = brightness && stepTables.get(brightness.steps);
      if (!steps || bytes[at] !== components.length || (colours.length > 0 && isRgb)) return undefined;
      if (colours.length === 0) brightness.across = brightness.down = 1;
      for (const component of components) {
        const tables = bytes[(at += 2)];
        [component.dc, component.ac] = [codes.get(tables >> 4), codes.get(16 + (tables & 15))];
        const { across, down, dc, ac } = component;
        if (!dc || !ac || across * down === 0 || across > brightness.across || down > brightness.down)
          return undefined;
      }
      let end = next;
      while ((end = bytes.indexOf(0xff, end) + 1) > 0 && (bytes[end] === 0 || isRestart(bytes[end])));
      if (end === 0 || (bytes[end] as Marker) !== Marker.End) return undefined;
      const own = bytes.subarray(0, end + 1);
      return { bytes: own, width, height, components, steps, unitsPerRestart, scanStart: next };
    }
  }
  return undefined;
}

const isRestart = (marker: number): boolean => marker >> 3 === 0xd0 >> 3;

const damaged = (): Error => new Error("it has a JPEG image that is damaged");

class Bits {
  private byte = 0;
  private left = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private at: number,
  ) {}

  private bit(): number {
    if (this.left === 0) {
      this.byte = this.bytes[this.at++];
      if (this.byte === 0xff && this.bytes[this.at++] !== 0) throw damaged();
      this.left = 8;
    }
    return (this.byte >> --this.left) & 1;
  }

  /** The codes of one length are consecutive numbers, which go on from those of the length before. */
  symbol(table: Uint8Array): number {
    for (let length = 0, code = 0, first = 16; length < 16; length++) {
      code = 2 * code + this.bit();
      if (code < table[length]) return table[first + code];
      code -= table[length];
      first += table[length];
    }
    throw damaged();
  }

  /** A number that starts with 0 is negative. */
  signed(length: number): number {
    let value = 0;
    for (let i = 0; i < length; i++) value = 2 * value + this.bit();
    return length > 0 && value < 1 << (length - 1) ? value + 1 - (1 << length) : value;
  }

  restart(): void {
    if (this.bytes[this.at] !== 0xff || !isRestart(this.bytes[this.at + 1])) throw damaged();
    this.at += 2;
    this.left = 0;
  }
}

/** For each of a block's frequencies, in the zigzag order of the file, what it adds to the 64 pixels. */
function wavesOf(steps: Uint8Array): Float32Array[] {
  const wave = (frequency: number, at: number): number =>
    frequency === 0 ? Math.SQRT1_2 / 2 : Math.cos(((2 * at + 1) * frequency * Math.PI) / 16) / 2;
  const waves: Float32Array[] = [];
  for (let sum = 0; sum < 15; sum++) {
    for (let i = Math.max(sum - 7, 0); i <= Math.min(sum, 7); i++) {
      const [u, v] = sum % 2 === 0 ? [i, sum - i] : [sum - i, i];
      const step = steps[waves.length];
      waves.push(Float32Array.from({ length: 64 }, (_, at) => step * wave(u, at & 7) * wave(v, at >> 3)));
    }
  }
  return waves;
}

export function decodeJpeg({ bytes, width, height, components, steps, ...scan }: Jpeg): Pixels {
  const data = new Uint8ClampedArray(width * height);
  const bits = new Bits(bytes, scan.scanStart);
  const waves = wavesOf(steps);
  const block = new Float32Array(64);
  let level = 0;

  function readBlock({ dc, ac }: Component, isKept: boolean): void {
    const change = bits.signed(bits.symbol(dc as Uint8Array));
    if (isKept) block.fill(128 + (level += change) * waves[0][0]);
    for (let index = 1; index < 64; index++) {
      const symbol = bits.symbol(ac as Uint8Array);
      if (symbol === 0) return;
      if ((index += symbol >> 4) > 63) throw damaged();
      const [amount, wave] = [bits.signed(symbol & 15), waves[index]];
      if (isKept) for (let at = 0; at < 64; at++) block[at] += amount * wave[at];
    }
  }

  function putBlock(left: number, top: number): void {
    const [columns, rows] = [Math.min(width - left, 8), Math.min(height - top, 8)];
    for (let y = 0; y < rows; y++)
      for (let x = 0; x < columns; x++) data[(top + y) * width + left + x] = block[8 * y + x];
  }

  const [brightness, ...colours] = components;
  const { across, down } = brightness;
  for (let top = 0, unit = 0; top < height; top += 8 * down) {
    for (let left = 0; left < width; left += 8 * across, unit++) {
      if (unit > 0 && unit % scan.unitsPerRestart === 0) {
        bits.restart();
        level = 0;
      }
      for (let i = 0; i < across * down; i++) {
        readBlock(brightness, true);
        putBlock(left + 8 * (i % across), top + 8 * Math.floor(i / across));
      }
      for (const colour of colours)
        for (let i = colour.across * colour.down; i > 0; i--) readBlock(colour, false);
    }
  }
  return { width, height, kind: 0, data };
}

/** As base64, for a document's JSON. */
export function packJpeg({ bytes }: Jpeg): string {
  let letters = "";
  for (let at = 0; at < bytes.length; at += 8192)
    letters += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + 8192));
  return btoa(letters);
}

export function unpackJpeg(packed: string): Pixels {
  const letters = atob(packed);
  const jpeg = jpegAt(new Uint8Array(letters.length).map((_, at) => letters.charCodeAt(at)));
  if (!jpeg) throw damaged();
  return decodeJpeg(jpeg);
}
