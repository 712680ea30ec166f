// base58btc by divide and conquer on BigInt, down to leaves that loops/ converts.
//
// 58^k is 29^k shifted left by k bits. The outermost step keeps those k bits apart as hex text, so that the
// largest frame stays below the 1 Mbit that QuickJS allows a BigInt.
import { GxtError } from "../error.js";
import { divide, product } from "./base58/big-integer.js";
import { fromHex, toHex } from "./hex.js";
import { LEAF_BYTES, LEAF_DIGITS } from "./base58/leaves.js";
import { readLeaves, writeLeaves } from "./compiled.js";
import { decodeUtf8, encodeUtf8 } from "./text.js";

export { DIGIT_VALUES } from "./base58/leaves.js";
export const BITS_PER_DIGIT = Math.log2(58);
const LEAF_BITS = Math.ceil(LEAF_DIGITS * BITS_PER_DIGIT);
const LEAF_HEX = 2 * LEAF_BYTES;

interface Split {
  /** How many leaves go to the low part, and how many digits those hold. */
  leaves: number;
  k: number;
  shift: bigint;
  /** 29^k. */
  power: bigint;
  powerBits: number;
}

/** For 1, 2, 4 leaves and so on. The size limit on frames bounds it at 11 entries. */
const splits: Split[] = [];

function splitFor(leafCount: number): Split {
  const level = Math.max(0, 31 - Math.clz32(leafCount - 1));
  for (let known = splits.length; known <= level; known++) {
    const power = known === 0 ? 29n ** BigInt(LEAF_DIGITS) : splits[known - 1].power ** 2n;
    splits.push({
      leaves: 1 << known,
      k: LEAF_DIGITS << known,
      shift: BigInt(LEAF_DIGITS << known),
      power,
      powerBits: Math.ceil((LEAF_DIGITS << known) * Math.log2(29)),
    });
  }
  return splits[level];
}

/** The most digits that `byteCount` bytes can need. */
export function digitsFor(byteCount: number): number {
  return Math.ceil((byteCount * 8) / BITS_PER_DIGIT);
}

/** The outermost step needs two. */
function leavesFor(digitCount: number): number {
  return Math.max(2, Math.ceil(digitCount / LEAF_DIGITS));
}

export function encodeBase58(bytes: Uint8Array): string {
  const count = leavesFor(digitsFor(bytes.length));
  const { leaves, k, shift, power, powerBits } = splitFor(count);
  const cut = Math.max(0, bytes.length - k / 8);
  const [high, rest] = divide(bytesToInteger(bytes.subarray(0, cut)), (count - leaves) * LEAF_BITS, power, powerBits);
  const low = (rest << shift) | bytesToInteger(bytes.subarray(cut));
  const digits = decodeUtf8(writeLeaves(fromHex(leavesOf(high, count - leaves) + leavesOf(low, leaves))))!;
  return "1".repeat(leadingZeros(bytes)) + digits.slice(leadingOnes(digits));
}

export function decodeBase58(text: string): Uint8Array {
  const count = leavesFor(text.length);
  const hex = toHex(readLeaves(encodeUtf8(text.padStart(count * LEAF_DIGITS, "1"))));
  if (hex.length !== count * LEAF_HEX)
    throw new GxtError("decode error", "the token holds a character that is not base58");
  const { leaves, k, shift, power, powerBits } = splitFor(count);
  const low = integerOf(hex, count - leaves, count);
  const lowTop = low >> shift;
  const top = product(integerOf(hex, 0, count - leaves), (count - leaves) * LEAF_BITS, power, powerBits) + lowTop;
  const bottom = low - (lowTop << shift);
  const number =
    top > 0n ? top.toString(16) + bottom.toString(16).padStart(k / 4, "0") : bottom > 0n ? bottom.toString(16) : "";
  return fromHex("0".repeat(2 * leadingOnes(text) + (number.length % 2)) + number);
}

function bytesToInteger(bytes: Uint8Array): bigint {
  return BigInt(`0x0${toHex(bytes)}`);
}

function leadingZeros(bytes: Uint8Array): number {
  let count = 0;
  while (bytes[count] === 0) count++;
  return count;
}

function leadingOnes(digits: string): number {
  const count = digits.search(/[^1]/);
  return count < 0 ? digits.length : count;
}

/** `count` leaves as hex, the highest first. */
function leavesOf(integer: bigint, count: number): string {
  if (count === 1) return integer.toString(16).padStart(LEAF_HEX, "0");
  const { leaves, shift, power, powerBits } = splitFor(count);
  const top = integer >> shift;
  const [high, rest] = divide(top, (count - leaves) * LEAF_BITS, power, powerBits);
  return leavesOf(high, count - leaves) + leavesOf(integer - ((top - rest) << shift), leaves);
}

function integerOf(hex: string, start: number, end: number): bigint {
  if (end - start === 1) return BigInt(`0x${hex.slice(start * LEAF_HEX, end * LEAF_HEX)}`);
  const { leaves, shift, power, powerBits } = splitFor(end - start);
  const high = product(integerOf(hex, start, end - leaves), (end - start - leaves) * LEAF_BITS, power, powerBits);
  return (high << shift) + integerOf(hex, end - leaves, end);
}
