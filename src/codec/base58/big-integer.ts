// QuickJS multiplies and divides by the schoolbook method, so long numbers are halved until that is the faster one.

const SCHOOLBOOK_BITS = 6000;
/** What a shortened divisor keeps beyond the quotient's length, so that the estimate is at most one too large. */
const GUARD_BITS = 32;

/** Karatsuba's method. The bit counts need only be about right. */
export function product(a: bigint, aBits: number, b: bigint, bBits: number): bigint {
  if (aBits < bBits) return product(b, bBits, a, aBits);
  if (bBits < SCHOOLBOOK_BITS) return a * b;
  const half = Math.ceil(aBits / 2);
  const shift = BigInt(half);
  const aHigh = a >> shift;
  const aLow = a - (aHigh << shift);
  if (bBits <= half) return (product(aHigh, half, b, bBits) << shift) + product(aLow, half, b, bBits);
  const bHigh = b >> shift;
  const bLow = b - (bHigh << shift);
  const high = product(aHigh, half, bHigh, bBits - half);
  const low = product(aLow, half, bLow, half);
  const middle = product(aHigh + aLow, half, bHigh + bLow, half) - high - low;
  return (((high << shift) + middle) << shift) + low;
}

/** The quotient, of at most `bits` bits, and the remainder. `divisorBits` is the divisor's length. */
export function divide(dividend: bigint, bits: number, divisor: bigint, divisorBits: number): [bigint, bigint] {
  if (bits < SCHOOLBOOK_BITS) {
    const quotient = dividend / divisor;
    return [quotient, dividend - quotient * divisor];
  }
  if (divisorBits > bits + GUARD_BITS) {
    const dropped = BigInt(divisorBits - bits - GUARD_BITS);
    const [estimate] = divide(dividend >> dropped, bits, divisor >> dropped, bits + GUARD_BITS);
    const rest = dividend - product(estimate, bits, divisor, divisorBits);
    return rest < 0n ? [estimate - 1n, rest + divisor] : [estimate, rest];
  }
  const half = bits >> 1;
  const shift = BigInt(half);
  const top = dividend >> shift;
  const [high, carried] = divide(top, bits - half, divisor, divisorBits);
  const [low, rest] = divide(dividend - ((top - carried) << shift), half, divisor, divisorBits);
  return [(high << shift) + low, rest];
}
