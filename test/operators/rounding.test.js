// `round` against the same rounding in BigInt. Single cases are in numbers.json.
import { expect, test } from "vitest";
import { DataLogic } from "wasmlogic";
import { createRandom } from "../../bench/workloads/support/random.js";

function roundExactly(number, places, halves) {
  const [mantissa, exponent] = Math.abs(number).toExponential().split("e");
  const digits = mantissa.replace(".", "");
  const dropped = digits.length - 1 - Number(exponent) - places;
  if (dropped <= 0) return number + 0;
  const unit = 10n ** BigInt(dropped);
  const [kept, twiceTheRest] = [BigInt(digits) / unit, (BigInt(digits) % unit) * 2n];
  const goesUp = twiceTheRest > unit || (twiceTheRest === unit && (halves !== "even" || kept % 2n === 1n));
  return Math.sign(number) * Number(`${kept + BigInt(goesUp)}e${-places}`) + 0;
}

test("round is exact on the decimal that a number prints as", () => {
  const { pick, list, integer, chance } = createRandom(5);
  const rule = new DataLogic().compile({ round: [{ var: "0" }, { var: "1" }, { var: "2" }] });
  for (let round = 0; round < 10_000; round++) {
    const digits = list(1, chance(0.5) ? 5 : 17, () => pick([0, 9, 5, 4, integer(0, 9)])).join("");
    const exponent = chance(0.8) ? integer(-8, 2) : integer(-40, 30);
    const number = Number(`${pick(["", "-"])}${digits}${pick(["", "5"])}e${exponent}`);
    const operands = [number, integer(-3, 1) - exponent, pick([null, "even"])];
    const [rounded, exact] = [rule.evaluate(operands), roundExactly(...operands)];
    if (!Object.is(rounded + 0, exact)) expect(rounded, `${operands}`).toBe(exact);
  }
});
