// "Did you mean": the name that a wrong one most likely stands for.

/** What other languages call some of the operators, in lower case and without underscores. */
const SYNONYMS = {
  "==": "= eq equal equals",
  "!=": "<> ne neq notequal notequals",
  ">=": "=> gte ge",
  "<=": "=< lte le between",
  ">": "gt greaterthan",
  "<": "lt lessthan",
  and: "&& &",
  or: "|| |",
  "!": "not",
  "+": "add sum plus",
  "-": "sub subtract minus",
  "*": "mul multiply",
  "/": "div divide",
  "%": "mod modulo",
  "??": "coalesce",
  in: "contains includes",
  cat: "concat",
  length: "len count size",
  all: "every",
  some: "any",
  substr: "substring",
  upper: "uppercase touppercase",
  lower: "lowercase tolowercase",
  ceil: "ceiling",
  matches: "regex regexp",
  distinct: "unique uniq",
};
/** For one rule, since finding the nearest name costs a pass over all of them. */
export const MOST_SUGGESTIONS = 200;
/** Comparing names costs the product of their lengths. */
const LONGEST_NAME = 64;

/** Insertions, deletions, changes and swaps of neighbours that turn one name into the other. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(
        rows[i - 1][j] + 1,
        row[j - 1] + 1,
        rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]),
      );
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      if (isSwap) row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
  }
  return rows[a.length][b.length];
}

/** Case and the joints between words are the commonest slips, and count for nothing. */
function plainly(name: string): string {
  return name
    .trim()
    .toLowerCase()
    .replace(/(?<=\w)[-_ ](?=\w)/g, "");
}

function nearest(
  wrong: string,
  names: Iterable<string>,
  slipsAllowed: (wrong: string, name: string) => number,
): string | undefined {
  if (wrong.length > LONGEST_NAME) return undefined;
  const plain = plainly(wrong);
  let best: string | undefined;
  let bestDistance = Infinity;
  for (const name of names) {
    const candidate = plainly(name);
    const most = Math.min(slipsAllowed(plain, candidate), bestDistance - 1);
    if (Math.abs(candidate.length - plain.length) > most) continue;
    const distance = most > 0 ? editDistance(plain, candidate) : Number(plain !== candidate);
    if (distance <= most) [best, bestDistance] = [name, distance];
  }
  return best;
}

/** Operators are short words, and one changed letter makes another word: `pow` is no slip for `now`. */
function slipsInOperator(wrong: string, name: string): number {
  const lettersOf = (word: string): string => [...new Set(word)].sort().join("");
  if (Math.abs(wrong.length - name.length) > 2 || !/^\w/.test(name)) return 0;
  if (wrong === `${name}s` || lettersOf(wrong) === lettersOf(name)) return 1;
  if (wrong[0] !== name[0]) return 0;
  return name.length >= 8 ? 2 : Number(name.length + wrong.length >= 9);
}

export function suggestOperator(wrong: string, names: readonly string[]): string | undefined {
  const plain = plainly(wrong);
  const synonym = Object.entries(SYNONYMS).find(([, others]) => others.split(" ").includes(plain))?.[0];
  return synonym !== undefined && names.includes(synonym) ? synonym : nearest(wrong, names, slipsInOperator);
}

/** For a key or a value of the user's own. */
export function suggestName(wrong: string, names: Iterable<string>): string | undefined {
  return nearest(wrong, names, (a, b) => Math.min(Math.floor(Math.max(a.length, b.length) / 3), 3));
}
