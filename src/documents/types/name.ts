// People's names, as far as their form can tell them.

import { eachMatch, type TypeReader } from "./type.js";

const MOST_WORDS = 6;
const AND = /\s*(?:,\s*)?(?:&|\band\b)\s*/i;
const SUFFIX = /,? (Jr|Sr|II|III|IV|M\.?D|Ph\.?D|Esq|CPA|DDS)\.?$/i;

const isOneWord = (name: string): boolean => !name.includes(" ");
const lacksFamily = (name: string): boolean => isOneWord(name) || / \p{L}\.?$/u.test(name);
/** Letters that fill a line, or what follows a label's colon. */
const NAMES = /(?<=^|:\s*)\p{L}(?:[\p{L}\p{M} .,&'’-]*[\p{L}\p{M}.])?(?=[,;]?$)/gu;

function namesIn(text: string): string[] {
  const [suffix = ""] = SUFFIX.exec(text) ?? [];
  const people = text
    .slice(0, text.length - suffix.length)
    .split(AND)
    .map((part) => part.split(/\s*,\s*/));
  const [family, given, ...more] = people[0];
  let names = people.flat();
  if (given !== undefined && more.length === 0 && (isOneWord(family) || isOneWord(given))) {
    // "Lee, Richard and Ann"
    names = [given, ...people.slice(1).map((parts) => [...parts].reverse().join(" "))].map((name, i) =>
      i === 0 || lacksFamily(name) ? `${name} ${family}` : name,
    );
  } else {
    // "Richard & Ann Lee"
    const shared = names.at(-1)?.split(" ").slice(1).at(-1);
    names = names.map((name) =>
      lacksFamily(name) && shared && !name.endsWith(shared) ? `${name} ${shared}` : name,
    );
  }
  return names.map((name, i) => (i === names.length - 1 ? name + suffix.replace(",", "") : name));
}

const CAPITALISATIONS = {
  allCaps: (name: string) => name.toUpperCase(),
  firstLetter: (name: string) =>
    name.toLowerCase().replace(/(?<!\p{L})\p{L}/gu, (letter) => letter.toUpperCase()),
};

export const name: TypeReader = (setting) => {
  const capitalise =
    setting.get("capitalization").optional((style) => style.choose("capitalization", CAPITALISATIONS)) ??
    String;
  return eachMatch(NAMES, ([source]) => {
    const words = source.split(/[\s,]+/).filter((word) => !/^(&|and)$/i.test(word));
    const names = namesIn(source.replace(/\s+/g, " "));
    if (words.length > MOST_WORDS || names.some((each) => isOneWord(each.trim()))) return undefined;
    return { source, type: "name", value: names.map((each) => capitalise(each)) };
  });
};
