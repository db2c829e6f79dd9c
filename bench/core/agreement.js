const EXCERPT_LENGTH = 200;

/** Throws unless every rival ({ name, call }) gives the same value for each input. */
export async function checkAgreement(label, rivals, inputs, resultValue) {
  for (const [index, input] of inputs.entries()) {
    const pending = rivals.map(async ({ name, call }) => {
      try {
        return canonicalText(resultValue(await call(input)));
      } catch (cause) {
        throw new Error(`${label}: ${name} failed on input ${index}: ${cause}`, { cause });
      }
    });
    const results = await Promise.all(pending);
    if (results.every((result) => result === results[0])) continue;
    const lines = rivals.map(({ name }, i) => `  ${name}: ${excerpt(results[i])}`);
    throw new Error([`${label}: the results differ on input ${index}`, ...lines].join("\n"));
  }
}

// Engines may order keys and spell numbers (4 or 4.0) as they like.
function canonicalText(value) {
  return String(JSON.stringify(value, (_, inner) => (isObject(inner) ? withSortedKeys(inner) : inner)));
}

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

function withSortedKeys(object) {
  return Object.fromEntries(Object.entries(object).sort(([a], [b]) => (a < b ? -1 : 1)));
}

const excerpt = (text) => (text.length > EXCERPT_LENGTH ? `${text.slice(0, EXCERPT_LENGTH)}…` : text);
