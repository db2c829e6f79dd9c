/** A seeded source of random values, so that every run and every runtime measures the same documents. */
export function createRandom(seed) {
  let state = seed;

  // A linear congruential generator. Its weak low bits vanish in the scaling to [0, 1).
  function fraction() {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  }

  /** Both ends are included. */
  const integer = (min, max) => min + Math.floor(fraction() * (max - min + 1));
  const pick = (choices) => choices[integer(0, choices.length - 1)];
  const list = (min, max, createItem) => Array.from({ length: integer(min, max) }, (_, i) => createItem(i));

  return {
    integer,
    pick,
    list,
    chance: (probability) => fraction() < probability,
    decimal: (min, max, places = 2) => integer(min * 10 ** places, max * 10 ** places) / 10 ** places,
    hex: (length) => list(length, length, () => integer(0, 15).toString(16)).join(""),
    words: (min, max, vocabulary) => list(min, max, () => pick(vocabulary)).join(" "),
    timestamp: () => new Date(integer(Date.UTC(2023, 0), Date.UTC(2025, 0))).toISOString(),
  };
}
