// Where the platform's UTF-8 encoder is slow, a string's UTF-16 units are copied in as they are, and the module
// turns them into UTF-8. Node copies them with a Buffer, and browsers with assembly/json/copier.wat.

import { type Address, bytes, wasm } from "./instance.js";
import { fromBase64, nodeModule } from "./platform.js";

type Copy = (text: string, target: Address) => void;
type ModuleWithOptions = new (bytes: BufferSource, options: { builtins: string[] }) => WebAssembly.Module;

/** The room that `encodeWide` needs beyond three bytes a unit. */
export const WIDE_SLACK = 72;
/** The module's UTF-8 must not overtake the units that it has still to read. */
const HEAD_START = 32;
/** The most units that the copier takes at once. */
const PIECE = 16_384;

/** Cloudflare's Buffer is an imitation, and its own encoder is the quicker. */
export const NodeBuffer = /* @__PURE__ */ (() =>
  globalThis.navigator?.userAgent === "Cloudflare-Workers" ? undefined : nodeModule("node:buffer")?.Buffer)();

let copierSource: string | undefined;
let copier: WebAssembly.Module | undefined;
let copy: Copy;
/** The view on memory that `copy` was made for. */
let viewed: Uint8Array | undefined;

/** For an entry point whose runtimes may compile WebAssembly. */
export function provideCopier(base64: string): void {
  if (!NodeBuffer) copierSource = base64;
}

function copyWith(module: WebAssembly.Module): Copy {
  const copyPiece = new WebAssembly.Instance(module, { engine: { memory: wasm.memory } }).exports
    .copy as Copy;
  return (text, target) => {
    if (text.length <= PIECE) return copyPiece(text, target);
    for (let at = 0; at < text.length; at += PIECE) copyPiece(text.slice(at, at + PIECE), target + at * 2);
  };
}

function compileCopier(source: string): void {
  copierSource = undefined;
  try {
    const module = new (WebAssembly.Module as ModuleWithOptions)(fromBase64(source), {
      builtins: ["js-string"],
    });
    // Without builtins the import is missing, and this throws.
    copyWith(module);
    copier = module;
  } catch {
    // This browser keeps to its encoder.
  }
}

export function hasCopier(): boolean {
  if (copierSource !== undefined) compileCopier(copierSource);
  return copier !== undefined;
}

function renewCopy(): void {
  const view = NodeBuffer?.from(bytes.buffer);
  copy = copier ? copyWith(copier) : (text, target) => view?.write(text, target, text.length * 2, "utf16le");
  viewed = bytes;
}

/** Writes a string with its lone surrogates, and returns the address after it. Needs a Buffer or the copier. */
export function encodeWide(text: string, start: Address): Address {
  if (viewed !== bytes) renewCopy();
  const source = start + ((text.length + HEAD_START + 1) & ~1);
  copy(text, source);
  return wasm.transcode(source, text.length, start);
}
