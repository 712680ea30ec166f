// Why a frame is refused. Compiled code cannot throw, so a reader notes its first fault and winds down.
import { Int } from "../int.js";

export enum Fault {
  None,
  OverLimit,
  TooManyTables,
  EndsEarly,
  NoEndMark,
  BadBlockHeader,
  BlockTooLong,
  BytesLeftOver,
  ReservedBits,
  NoHuffmanTable,
  BadHuffmanWeights,
  BadHuffmanStream,
  BadEntropyTable,
  NoSequenceTable,
  BadSequences,
  TooFewLiterals,
  MatchBeforeStart,
}

/** What follows a frame's content: the fault in one byte, and in three how many bytes of the input the blocks took. */
export const VERDICT_SIZE = 4;

let first: Int = Fault.None;

/** Records the fault. It gives false, so that a failing step can end with `return fail(…)`. */
export function fail(fault: Int): boolean {
  if (first === Fault.None) first = fault;
  return false;
}

export function isSound(): boolean {
  return first === Fault.None;
}

/** Gives the recorded fault, and clears it for the next frame. */
export function takeFault(): Int {
  const fault = first;
  first = Fault.None;
  return fault;
}
