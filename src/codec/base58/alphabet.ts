// Bitcoin's alphabet. This file is also compiled as AssemblyScript.
const ALPHABET = "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz";

/** Each digit's character code. */
export const DIGIT_CODES = new Int32Array(58);
/** Each byte's value as a digit, or -1. */
export const DIGIT_VALUES = new Int32Array(256).fill(-1);
for (let value = 0; value < 58; value++) {
  DIGIT_CODES[value] = ALPHABET.charCodeAt(value);
  DIGIT_VALUES[ALPHABET.charCodeAt(value)] = value;
}

export const BITS_PER_DIGIT = Math.log2(58);
