// East Asian fonts name a CMap that turns their codes into characters, and unpdf ships none.

/** Gives the bytes of a `.bcmap` file from the `cmaps` folder of pdfjs-dist. */
export type CMapSource = (filename: string) => Uint8Array | ArrayBuffer | Promise<Uint8Array | ArrayBuffer>;

const UNICODE_ENCODING = /^Uni\w+-(?:UCS2|UTF16)-(?:HW-)?([HV])$/;
const COLLECTION = /^Adobe-\w+-UCS2$/;

/**
 * The commonest CMaps can be done without: their codes are Unicode, which pdf.js falls back on for a code that has
 * no glyph number. ASCII gets its numbers, 1 to 95 in every collection, since the widths go by them. A font
 * whose codes are glyph numbers gets `UNREADABLE` for all the others.
 */
function standIn(name: string): string | undefined {
  const encoding = UNICODE_ENCODING.exec(name);
  const codes = "1 begincodespacerange <0000> <ffff> endcodespacerange";
  if (encoding) {
    const mode = Number(encoding[1] === "V");
    return `/WMode ${mode} def ${codes} 1 begincidrange <0020> <007e> 1 endcidrange endcmap`;
  }
  if (!COLLECTION.test(name)) return undefined;
  const others = "<fffc>".repeat(0x8000 - 0x60);
  return `${codes} 2 beginbfrange <0001> <005f> <0020> <0060> <7fff> [${others}] endbfrange endcmap`;
}

/** The options that make pdf.js ask us for CMaps. `missing` is told of each that cannot be had. */
export function cMapOptions(source: CMapSource | undefined, missing: Set<string>): object {
  async function fetch({ kind, filename }: { kind: string; filename: string }): Promise<Uint8Array> {
    if (kind !== "cMapUrl") throw new Error(`${filename} is not needed to read text`);
    try {
      if (source) return new Uint8Array(await source(filename)).slice();
      const text = standIn(filename);
      if (text === undefined) throw new Error(`${filename} has no stand-in`);
      if (COLLECTION.test(filename)) missing.add(filename);
      return new TextEncoder().encode(text);
    } catch (error) {
      missing.add(filename.replace(".bcmap", ""));
      throw error;
    }
  }
  return {
    cMapPacked: source !== undefined,
    useWorkerFetch: false,
    BinaryDataFactory: class {
      fetch = fetch;
    },
  };
}
