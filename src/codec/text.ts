// Text to bytes and back, with only the UTF-8 coders that the Extism JS PDK has.
import { isOutOfMemory } from "./out-of-memory.js";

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

/**
 * Reads a file as an editor saves it.
 *
 * @param bytes UTF-8 or UTF-16, with or without a byte-order mark.
 * @returns The text, or `undefined` for any other encoding.
 */
export function decodeSavedText(bytes: Uint8Array): string | undefined {
  const littleEndian = bytes[0] === 0xff && bytes[1] === 0xfe;
  if (littleEndian || (bytes[0] === 0xfe && bytes[1] === 0xff)) return decodeUtf16(bytes.subarray(2), littleEndian);
  // Without the mark, UTF-16 shows by the zeros in two ASCII characters, and JSON begins with such.
  for (const low of [0, 1]) {
    const isAsciiAt = (at: number): boolean => bytes[at + low] > 0 && bytes[at + 1 - low] === 0;
    if (isAsciiAt(0) && isAsciiAt(2)) return decodeUtf16(bytes, low === 0);
  }
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  return decodeUtf8(hasMark ? bytes.subarray(3) : bytes);
}

/**
 * Reads a file that holds a token. Tokens are ASCII, so the words around one may be in any code page.
 *
 * @param bytes The file's content.
 * @returns The text, with U+FFFD for what is neither UTF-8 nor UTF-16.
 */
export function decodePastedText(bytes: Uint8Array): string {
  const text = decodeSavedText(bytes) ?? lenientDecoder.decode(bytes);
  if (bytes.indexOf(0) < 0 || !text.includes("g\0x\0") || /gx[kimt]:/.test(text)) return text;
  // UTF-16 without a mark that begins with other words. Where the prefix stands tells the order of its bytes.
  let at = -1;
  do at = bytes.indexOf(0x78, at + 1);
  while (at >= 0 && !(bytes[at - 2] === 0x67 && bytes[at - 1] === 0));
  return decodeUtf16(bytes, at % 2 === 0) ?? text;
}

function decodeUtf16(encoded: Uint8Array, littleEndian: boolean): string | undefined {
  if (encoded.length % 2 === 1) return undefined;
  // A big-endian text, reversed by bytes and then by units, is little-endian, with no loop in the interpreter.
  const bytes = new Uint8Array(encoded);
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
