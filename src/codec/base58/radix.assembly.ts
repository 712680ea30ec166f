// base58 for the plugin, in AssemblyScript only: it needs 64-bit integers, which TypeScript has only as slow BigInts.
//
// A number is converted by divide and conquer, with every product taken in the base that is wanted, so that nothing is
// ever divided by a long number. A limb is four digits or three bytes. Products are left uncarried in 64-bit limbs: a
// sum of 2^15 of them still fits, and what Karatsuba's method overflows on the way cancels out again.
import { DIGIT_CODES, DIGIT_VALUES } from "./alphabet.js";

const DIGIT_LIMB: u64 = 58 * 58 * 58 * 58;
const BYTE_LIMB: u64 = 1 << 24;
/** Up to these many limbs, the schoolbook method is the faster one. */
const LEAF_LIMBS = 24;
const SCHOOLBOOK_LIMBS = 40;

/** The address of `count` limbs that are zero. */
function allocate(count: i32): usize {
  return new Uint64Array(count).dataStart;
}

function limb(limbs: usize, place: i32): usize {
  return limbs + ((<usize>place) << 3);
}

/** `product` gets `2 * size` limbs. Four rows at a time, so that each limb is loaded once for four multiplications. */
function schoolbook(product: usize, a: usize, b: usize, size: i32): void {
  memory.fill(product, 0, (<usize>size) << 4);
  const end = limb(a, size);
  let row = 0;
  for (; row + 4 <= size; row += 4) {
    const factors = limb(b, row);
    const b0 = load<u64>(factors);
    const b1 = load<u64>(factors, 8);
    const b2 = load<u64>(factors, 16);
    const b3 = load<u64>(factors, 24);
    let next1: u64 = 0;
    let next2: u64 = 0;
    let next3: u64 = 0;
    let to = limb(product, row);
    for (let from = a; from < end; from += 8, to += 8) {
      const factor = load<u64>(from);
      store<u64>(to, load<u64>(to) + next1 + factor * b0);
      next1 = next2 + factor * b1;
      next2 = next3 + factor * b2;
      next3 = factor * b3;
    }
    store<u64>(to, next1);
    store<u64>(to, next2, 8);
    store<u64>(to, next3, 16);
  }
  for (; row < size; row++) {
    const factor = load<u64>(limb(b, row));
    for (let from = a, to = limb(product, row); from < end; from += 8, to += 8)
      store<u64>(to, load<u64>(to) + factor * load<u64>(from));
  }
}

function add(to: usize, from: usize, count: i32): void {
  for (const end = limb(from, count); from < end; from += 8, to += 8) store<u64>(to, load<u64>(to) + load<u64>(from));
}

function subtract(to: usize, from: usize, count: i32): void {
  for (const end = limb(from, count); from < end; from += 8, to += 8) store<u64>(to, load<u64>(to) - load<u64>(from));
}

/** Karatsuba's method. `scratch` has room for `4 * size` limbs and a few more for each halving. */
function multiply(product: usize, a: usize, b: usize, size: i32, scratch: usize): void {
  if (size <= SCHOOLBOOK_LIMBS) return schoolbook(product, a, b, size);
  // A multiple of four suits the schoolbook method.
  const low = (((size + 1) >> 1) + 3) & ~3;
  const high = size - low;
  multiply(product, a, b, low, scratch);
  multiply(limb(product, 2 * low), limb(a, low), limb(b, low), high, scratch);

  const bSum = limb(scratch, low);
  const middle = limb(scratch, 2 * low);
  memory.copy(scratch, a, (<usize>low) << 3);
  memory.copy(bSum, b, (<usize>low) << 3);
  add(scratch, limb(a, low), high);
  add(bSum, limb(b, low), high);
  multiply(middle, scratch, bSum, low, limb(scratch, 4 * low));
  subtract(middle, product, 2 * low);
  subtract(middle, limb(product, 2 * low), 2 * high);
  add(limb(product, low), middle, 2 * low);
}

/** Writes `count` limbs, each multiplied by `factor` and brought below `base`, with `carry` added to the lowest. */
function carryInto(to: usize, from: usize, count: i32, factor: u64, carry: u64, base: u64): void {
  for (const end = limb(from, count); from < end; from += 8, to += 8) {
    const sum = load<u64>(from) * factor + carry;
    carry = base == BYTE_LIMB ? sum >> 24 : sum / DIGIT_LIMB;
    store<u64>(to, sum - carry * base);
  }
}

function significant(limbs: usize, count: i32): i32 {
  while (count > 0 && load<u64>(limb(limbs, count - 1)) == 0) count--;
  return count;
}

/** The limbs of `source`, the lowest first, from the base `from` in the base `to`. The last ones may be zeros. */
function convert(source: Int32Array, from: u64, to: u64): Uint64Array {
  let parts = 1;
  while (parts * LEAF_LIMBS < source.length) parts <<= 1;
  const leafLimbs = (source.length + parts - 1) / parts;
  let width = leafLimbs + 1;
  const result = new Uint64Array(parts * width);
  const numbers = result.dataStart;
  const power = allocate(result.length);
  const product = allocate(result.length);
  const scratch = allocate(2 * result.length + 256);

  store<u64>(power, 1);
  for (let place = 0; place < leafLimbs; place++) carryInto(power, power, width, from, 0, to);
  for (let place = source.length - 1; place >= 0; place--) {
    const leaf = limb(numbers, (place / leafLimbs) * width);
    carryInto(leaf, leaf, min(width, leafLimbs + 1 - (place % leafLimbs)), from, source[place], to);
  }

  // Each pair of neighbours becomes one number: the higher times `power`, plus the lower.
  for (; parts > 1; parts >>= 1, width <<= 1) {
    const size = significant(power, width);
    for (let part = 0; part < parts; part += 2) {
      const lower = limb(numbers, part * width);
      const higher = limb(lower, width);
      multiply(product, higher, power, size, scratch);
      add(product, lower, size);
      memory.fill(higher, 0, (<usize>size) << 3);
      carryInto(lower, product, 2 * size, 1, 0, to);
    }
    if (parts == 2) break;
    multiply(product, power, power, size, scratch);
    carryInto(power, product, 2 * size, 1, 0, to);
  }
  return result;
}

/** The base58 digits of a big-endian number, as ASCII and with no leading zero digit. */
export function writeDigits(bytes: Uint8Array): Uint8Array {
  const source = new Int32Array((bytes.length + 2) / 3);
  for (let place = 0, end = bytes.length; end > 0; place++, end -= 3) {
    let value = 0;
    for (let at = max(0, end - 3); at < end; at++) value = (value << 8) | unchecked(bytes[at]);
    source[place] = value;
  }
  const limbs = convert(source, BYTE_LIMB, DIGIT_LIMB);
  const digits = new Uint8Array(4 * significant(limbs.dataStart, limbs.length));
  const codes = DIGIT_CODES;
  let start = digits.length;
  for (let place = 0, at = digits.length; at > 0; place++) {
    for (let rest = <u32>limbs[place], count = 0; count < 4; count++, rest /= 58) {
      unchecked((digits[--at] = codes[rest % 58]));
      if (rest > 0) start = at;
    }
  }
  return digits.subarray(start);
}

/** The inverse, after a first byte of 1. If a character is no digit, the result is empty. */
export function readDigits(digits: Uint8Array): Uint8Array {
  const source = new Int32Array((digits.length + 3) >> 2);
  const values = DIGIT_VALUES;
  for (let place = 0, end = digits.length; end > 0; place++, end -= 4) {
    let sum = 0;
    for (let at = max(0, end - 4); at < end; at++) {
      const value = unchecked(values[digits[at]]);
      if (value < 0) return new Uint8Array(0);
      sum = sum * 58 + value;
    }
    source[place] = sum;
  }
  const limbs = convert(source, DIGIT_LIMB, BYTE_LIMB);
  const bytes = new Uint8Array(1 + 3 * significant(limbs.dataStart, limbs.length));
  let start = bytes.length;
  for (let place = 0, at = bytes.length; at > 1; place++) {
    for (let rest = <u32>limbs[place], count = 0; count < 3; count++, rest >>= 8) {
      unchecked((bytes[--at] = rest));
      if (rest > 0) start = at;
    }
  }
  bytes[start - 1] = 1;
  return bytes.subarray(start - 1);
}
