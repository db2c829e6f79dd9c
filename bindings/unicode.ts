// What patterns need to know of Unicode, from the tables that the host's `RegExp` carries. Each expression here
// tests one character, so none can take long.

const PROPERTY_NAME = /^[\w=]{1,64}$/;
/** No character past the second plane has cases. */
const CASED_END = 0x20000;
const CHUNK = 4096;

const properties: RegExp[] = [];
const propertyNumbers = new Map<string, number>();
const nextCases = new Map<number, number>();
let casedCharacters: string | undefined;

/** A number for the property that `\p{name}` names, or -1. */
export function findProperty(name: string): number {
  if (!propertyNumbers.has(name) && PROPERTY_NAME.test(name)) {
    try {
      propertyNumbers.set(name, properties.push(new RegExp(`\\p{${name}}`, "u")) - 1);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
  }
  return propertyNumbers.get(name) ?? -1;
}

export function hasProperty(property: number, point: number): boolean {
  return properties[property].test(String.fromCodePoint(point));
}

function casedAmong(text: string): string {
  return text.replace(/\P{Changes_When_Casemapped}+/gu, "");
}

function listCasedCharacters(): string {
  let cased = "";
  const points = new Array<number>(CHUNK).fill(0);
  for (let first = 0; first < CASED_END; first += CHUNK)
    cased += casedAmong(String.fromCodePoint(...points.map((_, index) => first + index)));
  return cased;
}

/**
 * The next in the circle of code points that are equal under the flags `iu`. Changing the case would not find
 * them all: neither case of "ω" is the ohm sign.
 */
export function nextCase(point: number): number {
  if (!nextCases.has(point) && casedAmong(String.fromCodePoint(point))) {
    casedCharacters ??= listCasedCharacters();
    const equals = casedCharacters.match(new RegExp(`\\u{${point.toString(16)}}`, "giu")) ?? [];
    const circle = equals.map((character) => character.codePointAt(0) as number);
    circle.forEach((each, index) => nextCases.set(each, circle[(index + 1) % circle.length]));
  }
  return nextCases.get(point) ?? point;
}
