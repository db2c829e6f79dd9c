// The state as a URL fragment, which browsers send to no server: "#v1." and then its JSON, deflated, in base64url.
// Links are stored, so this version stays readable: a new key is optional, and a new format takes a new version.

import { BLANK, DIALECTS, type State, VIEWS } from "./state.js";

const VERSION = 1;
/** A short link can inflate to gigabytes. */
const LARGEST_STATE = 16 << 20;

async function through(bytes: BlobPart, stream: CompressionStream | DecompressionStream): Promise<Blob> {
  const reader = new Blob([bytes]).stream().pipeThrough(stream).getReader();
  const parts: BlobPart[] = [];
  for (let size = 0, part; !(part = await reader.read()).done; parts.push(part.value)) {
    if ((size += part.value.length) > LARGEST_STATE) throw new Error("too large");
  }
  return new Blob(parts);
}

export async function toFragment(state: State): Promise<string> {
  const packed = await through(JSON.stringify(state), new CompressionStream("deflate"));
  const letters = Array.from(new Uint8Array(await packed.arrayBuffer()), (byte) => String.fromCharCode(byte));
  return `#v${VERSION}.${btoa(letters.join("")).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

async function unpack(body: string): Promise<State> {
  const bytes = Uint8Array.from(atob(body.replaceAll("-", "+").replaceAll("_", "/")), (letter) =>
    letter.charCodeAt(0),
  );
  const stored = JSON.parse(
    await (await through(bytes, new DecompressionStream("deflate"))).text(),
  ) as object;
  const state: State = { ...BLANK, ...stored };
  const fits = Object.entries(state).every(([key, value]) =>
    key === "notation"
      ? value === "text"
      : typeof value === (key === "definitions" ? "string" : typeof BLANK[key as keyof State]),
  );
  if (fits && VIEWS.includes(state.view) && DIALECTS.includes(state.dialect)) return state;
  throw new Error("malformed");
}

/** Throws a message for the user. */
export async function fromFragment(fragment: string): Promise<State> {
  const [, version, body = ""] = /^#v(\d+)\.(.*)$/.exec(fragment) ?? [];
  if (Number(version) > VERSION)
    throw new Error(`This link is of version ${version}, and needs a newer playground than this one.`);
  try {
    return await unpack(body);
  } catch (cause) {
    throw new Error("This link cannot be read. It may have been cut short when it was copied.", { cause });
  }
}
