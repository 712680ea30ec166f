// Costs in whole numbers, since engines may round Math.log2 differently.
import { highestBit, Int } from "../int.js";

/** A bit is `1 << FRACTION_BITS` units. */
export const FRACTION_BITS = 12;
const TABLE_BITS = 9;
const ONE_BITS = 14;

// Squaring a number between 1 and 2 doubles its logarithm, which shows the next binary digit.
const FRACTIONS = new Int32Array(1 << TABLE_BITS);
for (let index = 0; index < FRACTIONS.length; index++) {
  let power = (FRACTIONS.length + index) << (ONE_BITS - TABLE_BITS);
  for (let digit = 0; digit < FRACTION_BITS; digit++) {
    power = (power * power + (1 << (ONE_BITS - 1))) >> ONE_BITS;
    const overflow = power >> (ONE_BITS + 1);
    FRACTIONS[index] = (FRACTIONS[index] << 1) | overflow;
    power >>= overflow;
  }
}

/** For a number from 1 to 2^21. */
export function log2(number: Int): Int {
  const whole = highestBit(number);
  return (whole << FRACTION_BITS) + FRACTIONS[((number << TABLE_BITS) >> whole) - FRACTIONS.length];
}
