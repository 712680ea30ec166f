/** A whole number of 32 bits. */
export type Int = number;

export const min = Math.min;
export const max = Math.max;
/** Wraps around. */
export const multiply = Math.imul;

export function highestBit(number: Int): Int {
  return 31 - Math.clz32(number);
}
