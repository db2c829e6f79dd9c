// A PDF holds Hebrew and Arabic as they are seen, from left to right. Configs hold them as they are written.

const RIGHT_TO_LEFT = /[\u0590-\u065f\u066e-\u06ef\u06fa-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/g;
const LETTER = /\p{L}/gu;

/** Each glyph's kind: R and L for letters, N for a digit, S within a number, T beside one, and - otherwise. */
function kindOf(text: string): string {
  if (hasRightToLeft(text)) return "R";
  if (/\p{Nd}/u.test(text)) return "N";
  if (/\p{L}/u.test(text)) return "L";
  return /[.,:/٫٬-]/.test(text) ? "S" : /[\p{Sc}%#°+]/u.test(text) ? "T" : "-";
}

/** What reads from left to right inside a right-to-left line: other scripts and numbers. A sign stays put. */
const ISLANDS = /N*L(?:[^R]*[LN])?T*|(?:(?<![RLN])S)?T*N(?:S?N)*T*|./g;
/** The reverse, inside a left-to-right line. */
const PHRASES = /R(?:[^L]*R)?/g;

const MIRRORED: Record<string, string> = { "(": ")", ")": "(", "[": "]", "]": "[" };

export function hasRightToLeft(text: string): boolean {
  return text.search(RIGHT_TO_LEFT) >= 0;
}

export function isRightToLeft(text: string): boolean {
  return (
    hasRightToLeft(text) &&
    (text.match(RIGHT_TO_LEFT)?.length ?? 0) >= 0.3 * (text.match(LETTER)?.length ?? 0)
  );
}

function reversed(glyphs: readonly string[], kinds: string): string {
  const parts = [...kinds.matchAll(ISLANDS)]
    .map(({ 0: { length }, index }) => glyphs.slice(index, index + length).join(""))
    .reverse();
  // Writers differ on whether a bracket is named by its shape or by its meaning.
  const areMirrored = /^[)\]]/.test(parts.find((text) => /^[()[\]]$/.test(text)) ?? "");
  return parts.map((text) => (areMirrored && text.length === 1 && MIRRORED[text]) || text).join("");
}

/** Takes the glyphs and spaces of a line from left to right. */
export function inWrittenOrder(glyphs: readonly string[]): string {
  const kinds = glyphs.map(kindOf).join("");
  if (isRightToLeft(glyphs.join(""))) return reversed(glyphs, kinds);
  const parts = [...glyphs];
  for (const { 0: phrase, index } of kinds.matchAll(PHRASES)) {
    const end = index + phrase.length;
    parts.fill("", index, end)[index] = reversed(glyphs.slice(index, end), phrase);
  }
  return parts.join("");
}
