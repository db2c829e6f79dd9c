// Seeded tests try few cases by default, so that `npm test` is quick. `TEST_EFFORT=4`, as in CI, tries four times
// as many, beginning with the same ones.

const EFFORT = Number(process.env.TEST_EFFORT || 1);
if (!Number.isInteger(EFFORT) || EFFORT < 1) throw new Error("TEST_EFFORT must be a whole number from 1 up");

export const scaled = (count) => count * EFFORT;
