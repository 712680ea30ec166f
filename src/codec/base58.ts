// base58btc: a zero byte at the start is the digit 1, and the rest is one big number.
import { GxtError } from "../error.js";
import { BITS_PER_DIGIT } from "./base58/alphabet.js";
import { concatBytes } from "./bytes.js";
import { readDigits, writeDigits } from "./compiled.js";
import { decodeUtf8, encodeUtf8 } from "./text.js";

export { BITS_PER_DIGIT, DIGIT_VALUES } from "./base58/alphabet.js";

/** The most digits that `byteCount` bytes can need. */
export function digitsFor(byteCount: number): number {
  return Math.ceil((byteCount * 8) / BITS_PER_DIGIT);
}

export function encodeBase58(bytes: Uint8Array): string {
  let zeros = 0;
  while (bytes[zeros] === 0) zeros++;
  return "1".repeat(zeros) + decodeUtf8(writeDigits(bytes))!;
}

export function decodeBase58(text: string): Uint8Array {
  const marked = readDigits(encodeUtf8(text));
  if (marked.length === 0) throw new GxtError("decode error", "the token holds a character that is not base58");
  const zeros = text[0] === "1" ? `${text} `.search(/[^1]/) : 0;
  return zeros > 0 ? concatBytes(new Uint8Array(zeros), marked.subarray(1)) : marked.subarray(1);
}
