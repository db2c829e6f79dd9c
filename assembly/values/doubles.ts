// The five operations of arithmetic on doubles, which numbers, times and every dialect share.

import { spend } from "../ground/limits";
import { LARGEST_SAFE } from "./number";

export const enum Arithmetic {
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
}

function remainder(a: f64, b: f64): f64 {
  const dividend = <u32>a;
  const divisor = <u32>b;
  if (dividend && divisor && <f64>dividend == a && <f64>divisor == b) return <f64>(dividend % divisor);
  const areSmallIntegers = trunc(a) == a && trunc(b) == b && b != 0 && max(abs(a), abs(b)) <= LARGEST_SAFE;
  if (areSmallIntegers) return copysign(<f64>(<i64>a % <i64>b), a);
  // The general remainder takes a turn for each bit between the two magnitudes.
  spend(abs(a) > abs(b) * LARGEST_SAFE ? 1000 : 20);
  return a % b;
}

@inline
export function combineDoubles(how: Arithmetic, a: f64, b: f64): f64 {
  if (how == Arithmetic.Add) return a + b;
  if (how == Arithmetic.Subtract) return a - b;
  if (how == Arithmetic.Multiply) return a * b;
  return how == Arithmetic.Divide ? a / b : remainder(a, b);
}
