import { GxtError } from "../error.js";

/** What the protocol takes from its host. */
export interface Settings {
  /** The most bytes of a record before compression, written or read. */
  maxBytes: number;
  /** 32 fresh bytes. */
  random(): Uint8Array;
}

export const DEFAULT_MAX_BYTES = 65_536;
const LOWEST_MAX_BYTES = 1024;
const HIGHEST_MAX_BYTES = 131_072;

/** The most bytes that one call takes. */
export const MAX_INPUT_BYTES = 1024 * 1024;

export function checkMaxBytes(maxBytes: number): number {
  if (Number.isInteger(maxBytes) && maxBytes >= LOWEST_MAX_BYTES && maxBytes <= HIGHEST_MAX_BYTES) return maxBytes;
  throw new GxtError("invalid request", `must be a whole number from ${LOWEST_MAX_BYTES} to ${HIGHEST_MAX_BYTES}`);
}

/**
 * Refuses an input before it is read.
 *
 * @param size Its length in bytes.
 * @throws `too large` above `MAX_INPUT_BYTES`.
 */
export function checkInputSize(size: number): void {
  if (size > MAX_INPUT_BYTES) throw new GxtError("too large", "the input is over 1 MiB");
}

/** Each unit of the JSON reader's budget takes a byte of a record. The rest is for a long `settled` list. */
export function jsonBudget({ maxBytes }: Settings): number {
  return maxBytes + 20_000;
}
