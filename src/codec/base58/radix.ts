// A big number between bytes and base58 digits, by divide and conquer on BigInt. For the plugin, the build compiles
// radix.assembly.ts in this file's place.
//
// 58^k is 29^k shifted left by k bits. The outermost step keeps those k bits apart as hex text, so that the
// largest frame stays below the 1 Mbit that QuickJS allows a BigInt.
import { fromHex, toHex } from "../hex.js";
import { BITS_PER_DIGIT, DIGIT_CODES } from "./alphabet.js";
import { divide, product } from "./big-integer.js";
import { LEAF_BYTES, LEAF_DIGITS, readLeaves, writeLeaves } from "./leaves.js";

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

/** The outermost step needs two. */
function leavesFor(digitCount: number): number {
  return Math.max(2, Math.ceil(digitCount / LEAF_DIGITS));
}

/** The base58 digits of a big-endian number, as ASCII and with no leading zero digit. */
export function writeDigits(bytes: Uint8Array): Uint8Array {
  const count = leavesFor((8 * bytes.length) / BITS_PER_DIGIT);
  const { leaves, k, shift, power, powerBits } = splitFor(count);
  const cut = Math.max(0, bytes.length - k / 8);
  const [high, rest] = divide(bytesToInteger(bytes.subarray(0, cut)), (count - leaves) * LEAF_BITS, power, powerBits);
  const low = (rest << shift) | bytesToInteger(bytes.subarray(cut));
  const digits = writeLeaves(fromHex(leavesOf(high, count - leaves) + leavesOf(low, leaves)));
  const start = digits.findIndex((code) => code !== DIGIT_CODES[0]);
  return digits.subarray(start < 0 ? digits.length : start);
}

/** The inverse, after a first byte of 1. If a character is no digit, the result is empty. */
export function readDigits(digits: Uint8Array): Uint8Array {
  const count = leavesFor(digits.length);
  const padded = new Uint8Array(count * LEAF_DIGITS).fill(DIGIT_CODES[0]);
  padded.set(digits, padded.length - digits.length);
  const hex = toHex(readLeaves(padded));
  if (hex.length === 0) return new Uint8Array(0);
  const { leaves, k, shift, power, powerBits } = splitFor(count);
  const low = integerOf(hex, count - leaves, count);
  const lowTop = low >> shift;
  const top = product(integerOf(hex, 0, count - leaves), (count - leaves) * LEAF_BITS, power, powerBits) + lowTop;
  const bottom = low - (lowTop << shift);
  const number =
    top > 0n ? top.toString(16) + bottom.toString(16).padStart(k / 4, "0") : bottom > 0n ? bottom.toString(16) : "";
  return fromHex(`01${"0".repeat(number.length % 2)}${number}`);
}

function bytesToInteger(bytes: Uint8Array): bigint {
  return BigInt(`0x0${toHex(bytes)}`);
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
