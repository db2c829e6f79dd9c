// Decoding a JPEG costs more than reading all the text of its page, and pdf.js either decodes an image at once or
// does not tell where it is. So in our copy of the file each plain JPEG is declared to be one raw pixel. pdf.js
// reports the place of that, and the JPEG waits until a method asks for the ink.

import { type Jpeg, jpegAt, type Pixels } from "../ink/index.js";
import { lettersAt, placesOf } from "./file.js";

/** The JPEG that an image stands for, if any. */
export type Withheld = (image: Pixels) => Jpeg | undefined;

/** How far an image's dictionary may reach on each side of its filter. */
const REACH = 512;
const START = /(\d+)\s+0\s+obj(?![^]*obj)/;
const FILTER = /\/Filter\s*(?:\/DCTDecode|\[\s*\/DCTDecode\s*\])/;
const SIZE = /(\/(?:Width|Height)\s+)(\d+)(?=\s*[/>])/g;
/** What makes the image differ from its JPEG. */
const ALTERING = /\/(?:S?Mask|Decode|DecodeParms|ImageMask|Indexed|Separation|DeviceN|Lab)\b/;

/** The objects that serve as another image's mask, which pdf.js has to decode with it. */
function masksIn(bytes: Uint8Array): Set<string | undefined> {
  const idAt = (at: number): string | undefined => /^Mask\s+(\d+)\s/.exec(lettersAt(bytes, at, 32))?.[1];
  return new Set(Array.from(placesOf(bytes, "Mask"), idAt));
}

function isPlain(dictionary: string, { width, height, components }: Jpeg): boolean {
  const sizes = Array.from(dictionary.matchAll(SIZE), ([, key, digits]) => key.trim() + digits).sort();
  return (
    sizes.join("") === `/Height${height}/Width${width}` &&
    FILTER.test(dictionary) &&
    !ALTERING.test(dictionary) &&
    (components.length === 3 || (components.length === 1 && dictionary.includes("/DeviceGray")))
  );
}

/** Changes the bytes, and leaves every object where it is. An encrypted JPEG is not recognised. */
export function withholdJpegs(bytes: Uint8Array, mostPixels: number): Withheld {
  const jpegs = new Map<string | undefined, Jpeg>();
  let masks: Set<string | undefined> | undefined;
  for (const at of placesOf(bytes, "DCTDecode")) {
    const before = lettersAt(bytes, at - REACH, REACH);
    const start = START.exec(before);
    const rest = /^[^]*?>>\s*stream\r?\n/.exec(lettersAt(bytes, at, REACH))?.[0];
    const jpeg = rest && !rest.includes("obj") && jpegAt(bytes.subarray(at + rest.length));
    if (!start || !jpeg || jpeg.width * jpeg.height > mostPixels) continue;
    const dictionary = before.slice(start.index) + rest;
    // Of an object that was revised, the last version comes first.
    const ref = `${start[1]}R`;
    if (!isPlain(dictionary, jpeg) || jpegs.has(ref) || (masks ??= masksIn(bytes)).has(start[1])) continue;
    jpegs.set(ref, jpeg);
    const changed = dictionary
      .replace(FILTER, (filter) => " ".repeat(filter.length))
      .replace(SIZE, (_, key: string, digits: string) => key + "1".padEnd(digits.length));
    bytes.set(
      Uint8Array.from(changed, (letter) => letter.charCodeAt(0)),
      at + rest.length - changed.length,
    );
  }
  return ({ width, height, ref }) => (width * height === 1 ? jpegs.get(ref) : undefined);
}
