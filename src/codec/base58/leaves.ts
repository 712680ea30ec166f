// base58 by the schoolbook method, for numbers so short that nothing is faster.
import type { Int } from "../int.js";
import { DIGIT_CODES, DIGIT_VALUES } from "./alphabet.js";

export const LEAF_DIGITS = 128;
export const LEAF_BYTES = 96;
/** A limb is four digits or three bytes, so the product of two is exact in a float. */
const LIMBS = 32;
const DIGIT_LIMB = 58 * 58 * 58 * 58;
const BYTE_LIMB = 1 << 24;

/** Multiplies the first `used` limbs, the lowest first, by `factor` and adds `carry`. Returns how many are used then. */
function multiplyAdd(limbs: Int32Array, used: Int, factor: number, carry: Int, base: number): Int {
  let at = 0;
  for (; at < LIMBS && (at < used || carry > 0); at++) {
    const sum = (limbs[at] as number) * factor + (carry as number);
    carry = ((sum / base) as Int) | 0;
    limbs[at] = (sum - (carry as number) * base) as Int;
  }
  return at;
}

/** The digits of each big-endian number in `bytes`, which must be below 58 to the power of LEAF_DIGITS. */
export function writeLeaves(bytes: Uint8Array): Uint8Array {
  const digits = new Uint8Array(((bytes.length / LEAF_BYTES) | 0) * LEAF_DIGITS);
  const limbs = new Int32Array(LIMBS);
  for (let from = 0, end = LEAF_DIGITS; end <= digits.length; end += LEAF_DIGITS) {
    limbs.fill(0);
    for (let count = 0, used = 0; count < LIMBS; count++, from += 3) {
      const limb = ((bytes[from] as Int) << 16) | ((bytes[from + 1] as Int) << 8) | (bytes[from + 2] as Int);
      used = multiplyAdd(limbs, used, BYTE_LIMB, limb, DIGIT_LIMB);
    }
    for (let place = 0, rest = 0; place < LEAF_DIGITS; place++, rest = (rest / 58) | 0) {
      if ((place & 3) === 0) rest = limbs[place >> 2];
      digits[end - 1 - place] = DIGIT_CODES[rest % 58];
    }
  }
  return digits;
}

/** The inverse, or nothing if a byte is no digit. */
export function readLeaves(digits: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(((digits.length / LEAF_DIGITS) | 0) * LEAF_BYTES);
  const limbs = new Int32Array(LIMBS);
  for (let from = 0, end = LEAF_BYTES; end <= bytes.length; end += LEAF_BYTES) {
    limbs.fill(0);
    for (let count = 0, used = 0; count < LIMBS; count++) {
      let limb = 0;
      for (const stop = from + 4; from < stop; from++) {
        const value = DIGIT_VALUES[digits[from]];
        if (value < 0) return new Uint8Array(0);
        limb = limb * 58 + value;
      }
      used = multiplyAdd(limbs, used, DIGIT_LIMB, limb, BYTE_LIMB);
    }
    for (let place = 0, at = end; place < LIMBS; place++) {
      bytes[--at] = limbs[place];
      bytes[--at] = limbs[place] >> 8;
      bytes[--at] = limbs[place] >> 16;
    }
  }
  return bytes;
}
