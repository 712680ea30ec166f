// base58btc by divide and conquer on BigInt.
//
// 58^k is 29^k shifted left by k bits. The outermost step keeps those k bits apart as hex text, so that the
// largest frame stays below the 1 Mbit that QuickJS allows a BigInt.
import { GxtError } from "../error.js";
import { fromHex, toHex } from "./hex.js";
import { decodeUtf8, encodeUtf8 } from "./text.js";

const ALPHABET = encodeUtf8("123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz");
const ZERO_DIGIT = ALPHABET[0];
export const BITS_PER_DIGIT = Math.log2(58);

/** Each ASCII code's value as a digit, or -1. */
export const DIGIT_VALUES = new Int8Array(128).fill(-1);
ALPHABET.forEach((code, value) => (DIGIT_VALUES[code] = value));

/** Digits that a plain number holds. A multiple of 8, so that k bits are whole bytes. */
const LEAF_DIGITS = 8;
const HALF_LEAF = 58 ** 4;

/** 29^k for k = 8, 16, 32 and so on. The size limit on frames bounds it at 15 entries. */
const powersOf29 = [29n ** BigInt(LEAF_DIGITS)];

interface Split {
  /** How many digits go to the low part. */
  k: number;
  shift: bigint;
  power: bigint;
}

function splitFor(digitCount: number): Split {
  const level = Math.max(0, 28 - Math.clz32(Math.max(1, digitCount - 1)));
  for (let known = powersOf29.length; known <= level; known++) powersOf29.push(powersOf29[known - 1] ** 2n);
  const k = LEAF_DIGITS << level;
  return { k, shift: BigInt(k), power: powersOf29[level] };
}

/** The most digits that `byteCount` bytes can need. */
export function digitsFor(byteCount: number): number {
  return Math.ceil((byteCount * 8) / BITS_PER_DIGIT);
}

export function encodeBase58(bytes: Uint8Array): string {
  const digits = new Uint8Array(Math.max(digitsFor(bytes.length), LEAF_DIGITS + 1)).fill(ZERO_DIGIT);
  const { k, shift, power } = splitFor(digits.length);
  const cut = Math.max(0, bytes.length - k / 8);
  const top = bytesToInteger(bytes.subarray(0, cut));
  const high = top / power;
  writeDigits(high, digits, 0, digits.length - k);
  writeDigits(
    ((top - high * power) << shift) | bytesToInteger(bytes.subarray(cut)),
    digits,
    digits.length - k,
    digits.length,
  );
  return "1".repeat(leading(bytes, 0)) + decodeUtf8(digits.subarray(leading(digits, ZERO_DIGIT)))!;
}

export function decodeBase58(text: string): Uint8Array {
  const digits = encodeUtf8(text);
  const { k, shift, power } = splitFor(digits.length);
  const cut = Math.max(0, digits.length - k);
  const low = readDigits(digits, cut, digits.length);
  const lowTop = low >> shift;
  const topHex = (readDigits(digits, 0, cut) * power + lowTop).toString(16);
  const bottomHex = (low - (lowTop << shift)).toString(16).padStart(k / 4, "0");
  const number = fromHex((topHex.length % 2 ? "0" : "") + topHex + bottomHex);
  const significant = number.subarray(leading(number, 0));
  const zeros = leading(digits, ZERO_DIGIT);
  if (zeros === 0) return significant;
  const bytes = new Uint8Array(zeros + significant.length);
  bytes.set(significant, zeros);
  return bytes;
}

function bytesToInteger(bytes: Uint8Array): bigint {
  return BigInt(`0x0${toHex(bytes)}`);
}

function leading(bytes: Uint8Array, value: number): number {
  let count = 0;
  while (bytes[count] === value) count++;
  return count;
}

function writeDigits(integer: bigint, digits: Uint8Array, start: number, end: number): void {
  if (end - start > LEAF_DIGITS) {
    const { k, shift, power } = splitFor(end - start);
    const high = (integer >> shift) / power;
    writeDigits(high, digits, start, end - k);
    writeDigits(integer - ((high * power) << shift), digits, end - k, end);
    return;
  }
  // Two halves of 32 bits, because the engine's remainder of a float is slow.
  const number = Number(integer);
  const upper = (number / HALF_LEAF) | 0;
  let rest = (number - upper * HALF_LEAF) | 0;
  for (let at = end - 1; at >= start; at--) {
    digits[at] = ALPHABET[rest % 58];
    rest = at === end - 4 ? upper : (rest / 58) | 0;
  }
}

function readDigits(digits: Uint8Array, start: number, end: number): bigint {
  if (end - start > LEAF_DIGITS) {
    const { k, shift, power } = splitFor(end - start);
    return ((readDigits(digits, start, end - k) * power) << shift) + readDigits(digits, end - k, end);
  }
  let number = 0;
  for (let at = start; at < end; at++) {
    const value = DIGIT_VALUES[digits[at]];
    if (!(value >= 0)) throw new GxtError("decode error", "the token holds a character that is not base58");
    number = number * 58 + value;
  }
  return BigInt(number);
}
