import { bytesToHex, hexToBytes } from "@noble/hashes/utils.js";
import { GxtError } from "../error.js";

// noble uses the engine's own toHex and fromHex where it finds them.
export { bytesToHex as toHex };

/** Reads hex digits of either case. With `size`, they must make exactly that many bytes. */
export function fromHex(text: string, size?: number): Uint8Array {
  let bytes: Uint8Array;
  try {
    bytes = hexToBytes(text);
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
  return bytesToHex(fromHex(text, size));
}
