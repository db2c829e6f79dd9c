// An image is kept in grey, no finer than it will be painted, as text with one letter for each pixel.

export interface Pixels {
  readonly width: number;
  readonly height: number;
  /** 0: grey. 1 or absent: a bit a pixel, in rows that are padded to bytes. 2: RGB. 3: RGBA. */
  readonly kind?: number;
  readonly data: Uint8Array | Uint8ClampedArray;
  /** The object of the file that it comes from, as in 12R. */
  readonly ref?: string;
}

/** The letters from BLACK to WHITE are the greys. */
const CLEAR = 33;
const BLACK = 35;
const WHITE = 125;
const LEAST_OPACITY = 0.1;

/** From 0 to 255, or -1 where the image is clear. */
export function greyOf(letter: number): number {
  return letter === CLEAR ? -1 : ((letter - BLACK) * 255) / (WHITE - BLACK);
}

/** Adds a row's darkness and opacity, each from 0 to 1 a pixel, to the columns that it shrinks to. */
function addRow(
  { width, kind = 1, data }: Pixels,
  row: number,
  mask: number | undefined,
  ends: Uint32Array,
  sums: Float32Array,
): void {
  const start = row * (kind === 1 ? (width + 7) >> 3 : width * (kind + 1));
  for (let column = 0, x = 0; column < ends.length; column++) {
    const end = ends[column];
    const count = end - x;
    let light = 0;
    let opacity = count;
    if (kind === 0) {
      for (; x < end; x++) light += data[start + x];
      light /= 255;
    } else if (kind === 1) {
      for (; x < end; x++) light += (data[start + (x >> 3)] >> (7 - (x & 7))) & 1;
      if (mask !== undefined) light = (opacity -= light) * mask;
    } else {
      opacity = 0;
      for (let at = start + x * (kind + 1); x < end; x++, at += kind + 1) {
        const alpha = kind === 3 ? data[at + 3] : 255;
        light += (299 * data[at] + 587 * data[at + 1] + 114 * data[at + 2]) * alpha;
        opacity += alpha;
      }
      light /= 1000 * 255 * 255;
      opacity /= 255;
    }
    sums[3 * column] += opacity - light;
    sums[3 * column + 1] += opacity;
    sums[3 * column + 2] += count;
  }
}

/**
 * Averages rather than samples, since a scan's rule may be one pixel wide. What is partly clear is taken as if on
 * white. A mask is painted in the grey `mask` where its bits are 0.
 */
export function shrink(image: Pixels, width: number, height: number, mask?: number): string {
  const letters = new Uint8Array(width * height);
  const ends = Uint32Array.from({ length: width }, (_, x) => Math.ceil(((x + 1) * image.width) / width));
  const sums = new Float32Array(3 * width);
  for (let y = 0, row = 0; y < height; y++) {
    sums.fill(0);
    for (; row * height < (y + 1) * image.height; row++) addRow(image, row, mask, ends, sums);
    for (let x = 0; x < width; x++) {
      const count = sums[3 * x + 2];
      letters[y * width + x] =
        sums[3 * x + 1] < LEAST_OPACITY * count
          ? CLEAR
          : WHITE + 0.5 - ((WHITE - BLACK) * sums[3 * x]) / count;
    }
  }
  return new TextDecoder().decode(letters);
}
