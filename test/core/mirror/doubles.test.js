import fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate } from "wasmlogic";
import { scaled } from "../../support/effort.js";

const RUNS = { seed: 754, numRuns: scaled(500) };
const READ = '{"var":""}';
// Arithmetic forces a real read and a real print, where READ may just copy bytes.
const COMPUTE = '{"*":[{"var":""},1]}';

const bits = new DataView(new ArrayBuffer(8));
function fromBits(pattern) {
  bits.setBigUint64(0, pattern);
  return bits.getFloat64(0);
}

const doubles = fc.oneof(
  fc
    .noBias(fc.bigInt(0n, 2n ** 64n - 1n))
    .map(fromBits)
    .filter(Number.isFinite),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.integer().map((cents) => cents / 100),
);

const decimals = fc
  .tuple(
    fc.bigInt(-(10n ** 20n), 10n ** 20n),
    fc.stringMatching(/^[0-9]{1,30}$/),
    fc.integer({ min: -345, max: 285 }),
  )
  .map(([whole, fraction, exponent]) => `${whole}.${fraction}e${exponent}`);

/** Decimal texts just below, exactly on and just above the midpoint of two neighbouring doubles. */
const nearTies = fc
  .tuple(fc.bigInt(2n ** 52n, 2n ** 53n - 1n), fc.bigInt(1n, 1074n), fc.constantFrom(-1n, 0n, 1n))
  .map(
    ([significand, shift, nudge]) => `${(2n * significand + 1n) * 5n ** shift * 10n + nudge}e-${shift + 1n}`,
  );

function expectAsJavaScript(text) {
  const printed = String(Number(text));
  expect(evaluate(READ, text)).toBe(printed);
  expect(evaluate(COMPUTE, text)).toBe(printed);
  expect(evaluate('{"cat":{"var":""}}', text)).toBe(`"${printed}"`);
  expect(evaluate(text, "null")).toBe(printed);
}

test.each([
  ["in its shortest form", doubles.map(String)],
  ["with surplus digits", doubles.map((value) => value.toExponential(24))],
  ["as any decimal", decimals],
  ["next to a rounding tie", nearTies],
])("a double written %s reads and prints as in JavaScript", (_, texts) => {
  fc.assert(fc.property(texts, expectAsJavaScript), RUNS);
});

test.each([
  "-0.0",
  "5e-324",
  "2.4703282292062327e-324",
  "2.4703282292062328e-324",
  "2.2250738585072011e-308",
  "2.2250738585072014e-308",
  "0.000001",
  "0.0000001",
  "1e20",
  "1e21",
  "1e23",
  "1.7976931348623157e308",
])("%s reads and prints as in JavaScript", (text) => expectAsJavaScript(text));

test("every power of two prints as in JavaScript", () => {
  // The gap below a power of two is half the gap above, which shortest-digit printers get wrong.
  for (let exponent = 1n; exponent < 2047n; exponent++)
    expectAsJavaScript(fromBits(exponent << 52n).toExponential());
});

test("a quotient prints as in JavaScript", () => {
  const property = fc.property(fc.integer(), fc.integer({ min: 1 }), (a, b) => {
    expect(evaluate('{"/":[{"var":0},{"var":1}]}', `[${a},${b}]`)).toBe(String(a / b));
  });
  fc.assert(property, RUNS);
});
