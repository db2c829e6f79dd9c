// The table of what the module refers to by number: the values behind handles, and the originals of copies. Each
// call adds to it, and takes its part off again when it ends.

/** The number 0 stands for nothing. */
export const held: unknown[] = [undefined];
export let heldCount = 1;

const LONGEST_KEPT = 65_536;

export function hold(value: unknown): number {
  held[heldCount] = value;
  return heldCount++;
}

export function releaseFrom(first: number): void {
  if (heldCount - first > LONGEST_KEPT) held.length = first;
  else for (let id = first; id < heldCount; id++) held[id] = undefined;
  heldCount = first;
}
