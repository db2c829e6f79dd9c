// The names of the months. Other languages than English come from the host's Intl, and only on demand.

const ENGLISH = "january february march april may june july august september october november december";
const LANGUAGES = [
  "de",
  "de-AT",
  "fr",
  "es",
  "it",
  "pt",
  "nl",
  "sv",
  "da",
  "nb",
  "pl",
  "cs",
  "ro",
  "tr",
  "ru",
];
/** The short forms that are not the start of a name. */
const CONTRACTIONS = { mrz: 2, mrt: 2, maerz: 2 };
const SHORTEST = 3;

export interface Months {
  /** Matches a name, under the flag `i`. */
  readonly pattern: string;
  /** From 0. */
  indexOf(name: string): number;
}

const withoutAccents = (name: string): string => name.normalize("NFD").replace(/\p{M}/gu, "").normalize();

/** A short form may end in a dot. */
function monthsOf(names: ReadonlyMap<string, number>, shortForms: ReadonlyMap<string, number>): Months {
  const anyOf = (forms: Iterable<string>): string => [...forms].sort((a, b) => b.length - a.length).join("|");
  const letter = "[a-zà-öø-ž\u0430-\u044f]";
  return {
    pattern: `(?<!${letter})(?:(?:${anyOf(names.keys())})(?!${letter}{2})|(?:${anyOf(shortForms.keys())})(?!${letter}{2})\\.?)`,
    indexOf(written) {
      const name = written.toLowerCase().replace(".", "");
      return names.get(name) ?? shortForms.get(name) ?? NaN;
    },
  };
}

const englishNames = new Map(ENGLISH.split(" ").map((name, i) => [name, i]));
const englishShort = new Map([
  ...[...englishNames].map(([name, i]) => [name.slice(0, 3), i] as const),
  ["sept", 8],
]);

export const englishMonths = (): Months => monthsOf(englishNames, englishShort);

let foreignNames: Map<string, number> | undefined;

function namesInAllLanguages(): Map<string, number> {
  const names = new Map<string, number>();
  for (const language of LANGUAGES) {
    // Some languages inflect the month after a day.
    for (const day of [undefined, "numeric"] as const) {
      const format = new Intl.DateTimeFormat(language, { month: "long", day, timeZone: "UTC" });
      for (let month = 0; month < 12; month++) {
        const name = format.formatToParts(Date.UTC(2000, month)).find(({ type }) => type === "month")?.value;
        if (!name || !/^\p{L}+$/u.test(name)) continue;
        names.set(name.toLowerCase(), month).set(withoutAccents(name.toLowerCase()), month);
      }
    }
  }
  return new Map([...names, ...englishNames]);
}

/** Short forms such as "set" and "out" are English words too, so they count only where a day goes with them. */
export function monthsInAllLanguages(hasDay: boolean): Months {
  const names = (foreignNames ??= namesInAllLanguages());
  const short = new Map<string, number>(Object.entries(CONTRACTIONS));
  for (const [name, month] of hasDay ? names : []) {
    for (let length = SHORTEST; length < Math.min(name.length, 6); length++) {
      const start = name.slice(0, length);
      short.set(start, (short.get(start) ?? month) === month ? month : NaN);
    }
  }
  return monthsOf(names, new Map([...[...short].filter(([, month]) => month >= 0), ...englishShort]));
}
