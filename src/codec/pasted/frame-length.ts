// A token's bytes begin with zstd's magic number, so its leading digits fix how many digits it has.
import { BITS_PER_DIGIT, DIGIT_VALUES } from "../base58.js";
import { MAGIC } from "../zstd.js";

/** Enough digits to fix the first four bytes. */
export const LEADING_DIGITS = 9;
const MAGIC_LOG = Math.log2(MAGIC.reduce((number, byte) => number * 256 + byte) + 0.5);
/** Wider than the magic number and the rounding of a float, and far too narrow for a second length to fit. */
const LOG_TOLERANCE = 1e-8;

/** This many digits are very nearly a whole number of bytes, so one length is worth trying for each remainder modulo it. */
const PERIOD = 859;
const DRIFT = (PERIOD * BITS_PER_DIGIT) % 8;

/** The bits that follow the magic number if the token had no more than its leading digits. NaN if there are too few. */
export function leadingBits(digits: string): number {
  let leading = 0;
  for (let at = 0; at < LEADING_DIGITS; at++) {
    const value = DIGIT_VALUES[digits.charCodeAt(at)];
    if (!(value >= 0)) return NaN;
    leading = leading * 58 + value;
  }
  return Math.log2(leading) - MAGIC_LOG + LOG_TOLERANCE;
}

/** Whether `count` digits decode to bytes that begin with the magic number. */
export function beginsFrame(bits: number, count: number): boolean {
  const bytes = (bits + (count - LEADING_DIGITS) * BITS_PER_DIGIT) / 8;
  return count >= LEADING_DIGITS && bytes >= 0 && (bytes - (bytes | 0)) * 8 < 2 * LOG_TOLERANCE;
}

/** How many digits the token has that begins with `digits`, if any of at most `maxDigits` does. */
export function frameDigits(digits: string, maxDigits: number): number | undefined {
  const bits = leadingBits(digits);
  for (let residue = 0; residue < PERIOD && bits > -Infinity; residue++) {
    const bytes = (bits + residue * BITS_PER_DIGIT - 2 * LOG_TOLERANCE) / 8;
    const count = LEADING_DIGITS + residue + PERIOD * Math.round(((Math.ceil(bytes) - bytes) * 8) / DRIFT);
    if (count <= maxDigits && beginsFrame(bits, count)) return count;
  }
  return undefined;
}
