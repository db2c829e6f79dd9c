// Which elements are arrays even when there is one: those that `arrays` names, alone or after their parents.

import { isName } from "./syntax.js";

/** An XML name may hold a dot, so a path stays one text, and is never split. */
const normal = (entry: string): string =>
  entry
    .replace(/^\/+/, "")
    .replaceAll("/", ".")
    .replace(/[^.:]*:/g, "");

export const isElementPath = (entry: unknown): boolean => typeof entry === "string" && isName(normal(entry));

/** As seen from inside one element. */
export class Arrays {
  private constructor(
    private readonly everywhere: readonly string[],
    /** With the rest of each path that has led here. */
    private readonly here: readonly string[],
  ) {}

  static of(entries: readonly string[]): Arrays {
    const paths = entries.map(normal);
    return new Arrays(paths, paths);
  }

  has(key: string): boolean {
    return this.here.includes(key);
  }

  inside(key: string): Arrays {
    const { everywhere, here } = this;
    const begun = here.filter((path) => path[key.length] === "." && path.startsWith(key));
    if (begun.length === 0 && here === everywhere) return this;
    const rests = begun.map((path) => path.slice(key.length + 1));
    return new Arrays(everywhere, rests.length > 0 ? [...everywhere, ...rests] : everywhere);
  }
}
