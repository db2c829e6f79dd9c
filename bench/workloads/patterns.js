// Rules that test patterns. Only the section of that name runs them, since the peers have no such operator.

const WORDS = "the order was sent on time and arrived in good shape but its box had one torn side".split(" ");
const CYRILLIC_NAMES = "Анна Борис Вера Глеб Дарья Елена Фёдор Юлия".split(" ");
const matches = (path, ...pattern) => ({ matches: [{ var: path }, ...pattern] });
const address = (random) =>
  `${random.words(1, 2, WORDS).replace(" ", ".")}${random.pick(["@", "@", "@", " "])}example.org`;

/** One short field, where the fixed cost of a call dominates. */
const email = {
  name: "email",
  rule: matches("email", "^[\\w.+\\-]+@[a-z\\d\\-]+(\\.[a-z\\d\\-]+)+$", "i"),
  documentCount: 1000,
  createDocument: (random) => ({ id: random.integer(1, 1e6), email: address(random) }),
};

const identifiers = {
  name: "identifiers",
  rule: { all: [{ var: "ids" }, matches("", "^[\\da-f]{8}(-[\\da-f]{4}){3}-[\\da-f]{12}$")] },
  documentCount: 100,
  createDocument: (random) => ({
    ids: random.list(50, 50, () => [8, 4, 4, 4, 12].map(random.hex).join("-")),
  }),
};

/** Letters beyond ASCII, whose Unicode properties come from the host. */
const names = {
  name: "names",
  rule: matches("name", "^\\p{Lu}\\p{Ll}+( \\p{Lu}\\p{Ll}+)*$"),
  documentCount: 1000,
  createDocument: (random) => ({ name: random.words(2, 3, CYRILLIC_NAMES) + random.pick(["", "", "1"]) }),
};

/** A few words sought in 10 KB that seldom hold one. */
const keywords = {
  name: "keywords",
  rule: matches("body", "\\b(refund|chargeback|lawsuit)\\b", "i"),
  documentCount: 50,
  createDocument: (random) => ({
    body: `${random.words(2400, 2400, WORDS)} ${random.pick(["Refund", "ok", "ok"])}`,
  }),
};

/** Plain words in the same text. `RegExp` skips along it, and we look at every byte. */
const literals = { ...keywords, name: "literals", rule: matches("body", "Refund|Chargeback") };

/** The pattern is in the data, so we compile it on every call, while the host remembers it. */
const computed = {
  name: "computed",
  rule: matches("code", { var: "format" }),
  documentCount: 1000,
  createDocument: (random) => ({
    code: `${random.pick(["AB", "XY", "x"])}-${random.integer(500, 9999)}`,
    format: random.pick(["^[A-Z]{2}-\\d{4}$", "^[A-Z]+-\\d+$"]),
  }),
};

export const patternWorkloads = [email, identifiers, names, keywords, literals, computed];
