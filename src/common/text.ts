/** Orders strings by code point, which is also the order of their UTF-8. JavaScript's own goes by UTF-16 unit. */
export function byCodePoint(a: string, b: string): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    if (a[i] !== b[i]) return (a.codePointAt(i) as number) - (b.codePointAt(i) as number);
  }
  return a.length - b.length;
}

/** The words of anything that was thrown. */
export function messageOf(error: unknown): string {
  try {
    return String((error as Partial<Error> | undefined)?.message ?? error);
  } catch {
    return "an error that has no text";
  }
}

/** Names the kind of a wrong value, for an error message: "null", "an array", "a number". */
export function describeKind(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (Array.isArray(value)) return "an array";
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}

export function counted(count: number, noun: string, digits = String(count)): string {
  return `${digits} ${noun}${count === 1 ? "" : "s"}`;
}

/** The text's start and an ellipsis. The cut never parts a surrogate pair. */
export function cutAt(text: string, length: number): string {
  return `${text.slice(0, length).replace(/[\ud800-\udbff]$/, "")}…`;
}
