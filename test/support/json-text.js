// JSON handled as text, because JSON.parse rounds 64-bit integers and drops duplicate keys.

const TOKEN = /"(?:[^"\\]|\\.)*"|[[\]{}:,]|[^\s"[\]{}:,]+/g;
const INT64_MIN = -(2n ** 63n);
const UINT64_MAX = 2n ** 64n - 1n;

/** The text of each child of an array or object, as written. An object's keys and values alternate. */
export function childTexts(text) {
  const children = [];
  let depth = 0;
  let start = 0;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token === "," || token === ":") continue;
    if (token === "]" || token === "}") depth--;
    else if (depth === 1) start = index;
    if (token === "[" || token === "{") depth++;
    else if (depth === 1) children.push(text.slice(start, index + token.length));
  }
  return children;
}

/** An object's members, each as the text of its value. */
export function memberTexts(text) {
  const children = childTexts(text);
  const members = [];
  for (let i = 0; i < children.length; i += 2) members.push([JSON.parse(children[i]), children[i + 1]]);
  return Object.fromEntries(members);
}

/** The same tokens with no white space between them. */
export function compact(text) {
  return text.match(TOKEN).join("");
}

/** Like JSON.parse, but a 64-bit integer that no double holds becomes `{ $integer: "digits" }`. */
export function parseExact(text) {
  return JSON.parse(text.replace(TOKEN, (token) => (wouldRound(token) ? `{"$integer":"${token}"}` : token)));
}

function wouldRound(token) {
  if (!/^-?\d+$/.test(token)) return false;
  const integer = BigInt(token);
  return integer >= INT64_MIN && integer <= UINT64_MAX && BigInt(Number(token)) !== integer;
}
