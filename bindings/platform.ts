// What differs between runtimes, found out without an import that a bundler would try to follow.

interface NodeModules {
  "node:buffer": typeof import("node:buffer");
  "node:fs": typeof import("node:fs");
  "node:util": typeof import("node:util");
}

/** One of Node's own modules, where the runtime has them. */
export function nodeModule<Name extends keyof NodeModules>(name: Name): NodeModules[Name] | undefined {
  try {
    return globalThis.process?.getBuiltinModule?.(name) as NodeModules[Name] | undefined;
  } catch {
    // The edge runtime of Next.js has each function of `process`, as one that throws.
    return undefined;
  }
}

/** The built-in class of a value. Unlike `instanceof`, it works across frames and test sandboxes. */
export function classOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

export function fromBase64(base64: string): Uint8Array<ArrayBuffer> {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}
