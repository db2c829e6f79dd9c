// A watermark or a stamp lies across the page, and belongs to no row, region or table. An anchor still finds it.

import type { Hit } from "./anchor.js";
import { countWhile, type Lines, oncePer } from "./lines.js";

const placesIn = oncePer((lines) => lines.flatMap(({ isWatermark }, i) => (isWatermark ? i : [])));

export const withoutWatermarks = oncePer((lines): Lines =>
  placesIn(lines).length === 0 ? lines : lines.filter(({ isWatermark }) => !isWatermark),
);

/** The hit as it lies among the lines without their watermarks. */
export function pastWatermarks(hit: Hit, lines: Lines): Hit {
  const places = placesIn(lines);
  if (places.length === 0) return hit;
  const moved = (index: number): number => index - countWhile(places, (place) => place < index);
  return { ...hit, index: moved(hit.index), first: moved(hit.first), last: moved(hit.last + 1) - 1 };
}
