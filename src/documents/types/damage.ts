// Numbers and dates that are written with something else among their digits. Left as they are, a part would be
// read. So they are mended for the type to find them whole, and what it finds only thanks to that is refused.

/** What OCR and typists put for a digit. */
const ALIKE = String.raw`[OoIlSBZ\ufffd]`;
const [NO_LETTER, NEW_WORD] = [String.raw`(?!\p{L})`, String.raw`(?<![\p{L}\d])`];
const AFTER_DIGIT = String.raw`(?<=\d[.,]?)`;
const DATE_PART = String.raw`(?:\d|${ALIKE})`;

/** At the ends of a number, only what is unlikely to be a unit, a tax flag or a code counts: 5l, $2.50S, B12. */
const STRAY = [
  // 1O0, 12#.00
  String.raw`${AFTER_DIGIT}(?:${ALIKE}|[#?]){1,6}(?=[.,]?\d)`,
  // 1OO, 12.5O
  String.raw`${AFTER_DIGIT}(?<!\.\d\d)[Oo\ufffd]${ALIKE}{0,5}${NO_LETTER}`,
  // $12.5l
  String.raw`(?=[IlSZ])(?<=\p{Sc} ?\d[\d,]{0,20}(?:\.\d?)?)${ALIKE}{1,6}${NO_LETTER}`,
  // l00, $S5, S0.00
  String.raw`${NEW_WORD}[OIl\ufffd]{1,3}(?=[.,]?\d)`,
  String.raw`(?<=\p{Sc} ?)${ALIKE}{1,3}(?=[.,]?\d)`,
  String.raw`${NEW_WORD}${ALIKE}(?=\d{0,2}(?:,\d{3}|\.\d\d)(?!\d))`,
  // 1,2XX.00, 1,***
  String.raw`${AFTER_DIGIT}[*Xx]{1,6}(?=[.,]\d)|(?<=\d,)[*Xx#]{3}`,
  // 1S/12/2026
  String.raw`${NEW_WORD}(?=(?:[^\d\s]{0,4}\d){4})${DATE_PART}{1,4}([/-])${DATE_PART}{1,2}\1${DATE_PART}{1,4}(?![\p{L}\d])`,
];
const STRAYS = new RegExp(STRAY.join("|"), "gu");
const MAY_HAVE_STRAY = /[OoIlSBZXx*#?\ufffd][.,/-]?\d|\d[.,/-]?[OoIlSBZXx*#?\ufffd]/;

/** $1,,000 and $1_000, and $1,250 .50 */
const BROKEN = /(?<=\p{Sc} ?\d[\d,]{0,20})(?:(?:,,|[;_])(?=\d{3}(?!\d))|(?:\.\.| \. ?)(?=\d\d(?!\d)))/gu;

/** Three or more single signs, a space apart. */
const SPACED_OUT = /(?<![^\s:(\p{Sc}])[\d\p{Sc}](?: [\d.,/-]){1,40} \d(?![^\s)%])/gu;

export interface Mended {
  readonly text: string;
  /** Why a value that is in this text, and not in the written one, cannot be trusted. */
  readonly cause: string;
}

function withoutStrays(text: string): string {
  if (!MAY_HAVE_STRAY.test(text)) return text;
  // The value is refused anyway, so any digit will do that leaves a date in the calendar.
  return text.replace(STRAYS, (found) => found.replace(/[^\d/-]/g, (sign) => (/o/i.test(sign) ? "0" : "1")));
}

function closedUp(found: string): string {
  return /\d \d|\d \. \d/.test(found) ? found.replaceAll(" ", "") : found;
}

/** Undefined if nothing is amiss. */
export function mended(written: string, isAmongSeveral = false): Mended | undefined {
  const whole = withoutStrays(written).replace(BROKEN, (found) => (found.includes(".") ? "." : ","));
  const text = isAmongSeveral ? whole : whole.replace(SPACED_OUT, closedUp);
  if (text === written) return undefined;
  const cause =
    whole === written
      ? "its digits stand apart, and may be one number or several. If they are one, give the method the whitespaceFilter all, and if several, a tiebreaker"
      : "it has a letter or a stray sign among its digits. If OCR did that, compose the type with a replace";
  return { text, cause };
}
