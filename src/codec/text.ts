// Text to bytes and back, with only the UTF-8 coders that the Extism JS PDK has.
import { isOutOfMemory } from "../error.js";

const encoder = new TextEncoder();
const strictDecoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const lenientDecoder = new TextDecoder("utf-8");

const NOT_ASCII = /[\u0080-\uffff]/;
const LONE_SURROGATE = /\p{Surrogate}/u;

export function isAscii(text: string): boolean {
  return !NOT_ASCII.test(text);
}

/** False if `text` holds half of a surrogate pair, which UTF-8 cannot carry. */
export function isWellFormed(text: string): boolean {
  return (text as { isWellFormed?: () => boolean }).isWellFormed?.() ?? !LONE_SURROGATE.test(text);
}

export function encodeUtf8(text: string): Uint8Array {
  return encoder.encode(text);
}

/** Exact: a leading byte-order mark is kept, and invalid bytes give `undefined`. */
export function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return strictDecoder.decode(bytes);
  } catch (error) {
    if (isOutOfMemory(error)) throw error;
    return undefined;
  }
}

/** Text as an editor saves it: UTF-8, or UTF-16 with a byte-order mark. Anything else gives `undefined`. */
export function decodeSavedText(bytes: Uint8Array): string | undefined {
  const littleEndian = bytes[0] === 0xff && bytes[1] === 0xfe;
  if (littleEndian || (bytes[0] === 0xfe && bytes[1] === 0xff)) {
    return bytes.length % 2 === 0 ? decodeUtf16(bytes, littleEndian) : undefined;
  }
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  return decodeUtf8(hasMark ? bytes.subarray(3) : bytes);
}

/** Text that holds a token. Tokens are ASCII, so the words around one may be in any code page. */
export function decodePastedText(bytes: Uint8Array): string {
  return decodeSavedText(bytes) ?? lenientDecoder.decode(bytes);
}

function decodeUtf16(marked: Uint8Array, littleEndian: boolean): string {
  // A big-endian text, reversed by bytes and then by units, is little-endian, with no loop in the interpreter.
  const bytes = new Uint8Array(marked.subarray(2));
  const units = new Uint16Array(bytes.buffer);
  if (!littleEndian) {
    bytes.reverse();
    units.reverse();
  }
  const pieces: string[] = [];
  for (let at = 0; at < units.length; at += 4096) {
    pieces.push(Reflect.apply(String.fromCharCode, undefined, units.subarray(at, at + 4096)) as string);
  }
  return pieces.join("");
}
