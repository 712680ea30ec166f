/** A whole number of 32 bits. */
export type Int = number;

export const min = Math.min;
export const max = Math.max;
/** Wraps around. */
export const multiply = Math.imul;

export function highestBit(number: Int): Int {
  return 31 - Math.clz32(number);
}

/** Marks an array access that cannot be out of range. The compiled build leaves out its check, and esbuild this call. */
export function unchecked<T>(value: T): T {
  return value;
}
