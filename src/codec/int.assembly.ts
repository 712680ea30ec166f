// int.ts for AssemblyScript, whose Math computes in floats.
export { unchecked } from "builtins";

export type Int = i32;

export function min(a: Int, b: Int): Int {
  return a < b ? a : b;
}

export function max(a: Int, b: Int): Int {
  return a > b ? a : b;
}

export function multiply(a: Int, b: Int): Int {
  return a * b;
}

export function highestBit(number: Int): Int {
  return 31 - clz(number);
}
