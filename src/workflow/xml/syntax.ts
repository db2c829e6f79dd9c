// The names and characters of XML 1.0.

const NAME_START =
  ":A-Z_a-z\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u200c-\\u200d\\u2070-\\u218f" +
  "\\u2c00-\\u2fef\\u3001-\\ud7ff\\uf900-\\ufdcf\\ufdf0-\\ufffd\\u{10000}-\\u{effff}";
const NAME = new RegExp(`^[${NAME_START}][\\u0300-\\u036f${NAME_START}.\\d\\xb7\\u203f\\u2040-]*$`, "u");
const FORBIDDEN = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const REFERENCES = Object.fromEntries(Object.entries(ENTITIES).map(([name, sign]) => [sign, `&${name};`]));

export const isName = (text: string): boolean => NAME.test(text);
export const isBlank = (text: string): boolean => !/[^ \t\r\n]/.test(text);
export const localName = (name: string): string => name.slice(name.indexOf(":") + 1);
export const prefixOf = (name: string): string => name.slice(0, Math.max(name.indexOf(":"), 0));

/** Text whose references the parser has found to be well formed, with what they stand for. */
export function decoded(raw: string): string {
  return raw.replace(/&(#?)(\w+);/g, (_, isNumeric: string, name: string) =>
    isNumeric ? String.fromCodePoint(Number(`0${name}`)) : ENTITIES[name],
  );
}

/** The text with a reference for each character that `special` matches. */
export function escaped(text: string, special: RegExp): string {
  const forbidden = FORBIDDEN.exec(text)?.[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  if (forbidden) throw new Error(`XML cannot hold the character U+${forbidden}`);
  return text.replace(special, (character) => REFERENCES[character] ?? `&#${character.charCodeAt(0)};`);
}
