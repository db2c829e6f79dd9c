import { FormValidator } from "wasmlogic/forms";

export const EXPECTED = "Must be at most 5. Does not fit the other answers: a < b is false (a is 7, b is 2).";

export async function check() {
  const schema = `
    a: { type: integer, max: 5, logic: { formula: { "<": [{ var: a }, { var: b }] } } }
    b: { type: integer }`;
  const { problems } = await new FormValidator(schema).validate({ a: "7", b: "2" });
  return problems.map(({ text }) => text).join(" ");
}
