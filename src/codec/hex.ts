import { bytesToHex, hexToBytes } from "@noble/hashes/utils.js";
import { GxtError } from "../error.js";

// noble would use the engine's own functions too, but its checks cost more than they do in an interpreter.
const engineFromHex = (Uint8Array as { fromHex?: (text: string) => Uint8Array }).fromHex;
const parseHex = engineFromHex?.bind(Uint8Array) ?? hexToBytes;

export const toHex: (bytes: Uint8Array) => string = engineFromHex
  ? (bytes) => (bytes as Uint8Array & { toHex(): string }).toHex()
  : bytesToHex;

/** Reads hex digits of either case. With `size`, they must make exactly that many bytes. */
export function fromHex(text: string, size?: number): Uint8Array {
  let bytes: Uint8Array;
  try {
    bytes = parseHex(text);
  } catch {
    throw new GxtError("bad hex", `expected ${size ? size * 2 : "pairs of"} digits from 0-9 and a-f`);
  }
  if (size !== undefined && bytes.length !== size) {
    throw new GxtError("invalid hex size", `expected ${size * 2} hex digits, found ${text.length}`);
  }
  return bytes;
}

/** The lower-case form of `size` bytes of hex. */
export function normalHex(text: string, size: number): string {
  return toHex(fromHex(text, size));
}
