// "Did you mean": the operator that a wrong name most likely stands for.

/** What other languages call some of the operators. */
const SYNONYMS = {
  "==": "= eq equal equals",
  "!=": "<> ne neq",
  ">=": "=> gte ge",
  "<=": "=< lte le",
  ">": "gt",
  "<": "lt",
  and: "&& &",
  or: "|| |",
  "!": "not",
  "+": "add sum",
  in: "contains includes",
  cat: "concat",
  length: "len count size",
  all: "every",
  some: "any",
  substr: "substring",
  upper: "uppercase",
  lower: "lowercase",
};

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

export function suggestOperator(wrong: string, names: readonly string[]): string | undefined {
  const name = wrong.trim().toLowerCase();
  const synonym = Object.entries(SYNONYMS).find(([, others]) => others.split(" ").includes(name));
  if (synonym) return synonym[0];
  let best: string | undefined;
  let bestDistance = name.length > 4 ? 3 : 2;
  for (const candidate of names) {
    if (Math.abs(candidate.length - name.length) >= bestDistance) continue;
    const distance = editDistance(name, candidate.toLowerCase());
    if (distance < Math.min(bestDistance, name.length)) [best, bestDistance] = [candidate, distance];
  }
  return best;
}
