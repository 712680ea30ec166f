// Checks a JSON text's syntax (RFC 8259) and finds where its outer arrays, objects and long strings end. It builds no value.
// json-read.ts steps over unwanted values with this. It is compiled for the plugin; see README.md in this folder.
import { Int, max } from "./int.js";
import { BACKSLASH, COLON, COMMA, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from "./json-marks.js";
import { Output } from "./output.js";

/** The result is 32-bit words: these four, then the start and end of each such span, counted in UTF-16 units. */
export const FAULT_AT = 0;
export const DEEPEST = 1;
export const VALUE_COUNT = 2;
/** 1 if some number has a point, an exponent or over 15 digits, so that JSON.parse might change it. */
export const HAS_INEXACT_NUMBER = 3;
export const FIRST_SPAN = 4;

/** Containers below this depth are only checked. An item's Data inside `have` is at this depth. */
const OUTLINED_DEPTH = 4;

const LONG_STRING = 256;

/** In ASCII, a closing bracket of either kind comes two after its opening one. */
const TO_CLOSER = 2;

/** `FAULT_AT` is -1 if the text is JSON. A container that a fault leaves open has the end 0. */
export function outlineJson(utf8: Uint8Array): Uint8Array {
  return new Outliner(utf8).run();
}

class Outliner {
  private bytes: Uint8Array;
  private at: Int = 0;
  /** How many more bytes than UTF-16 units the text has before `at`. */
  private surplus: Int = 0;
  private output: Output = new Output(256);
  private closers: Output = new Output(64);
  /** By depth, where the end of the open container is to be written. */
  private endSlots: Int32Array = new Int32Array(OUTLINED_DEPTH);
  private deepest: Int = 0;
  private valueCount: Int = 0;
  private hasInexactNumber: Int = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  run(): Uint8Array {
    const output = this.output;
    output.length = 4 * FIRST_SPAN;
    if (this.current() === 0xef && this.bytes.length > 2 && this.bytes[1] === 0xbb && this.bytes[2] === 0xbf) {
      this.at = 3;
      this.surplus = 2;
    }
    const isSound = this.value() && this.peek() < 0;
    output.patch(4 * FAULT_AT, isSound ? -1 : this.at - this.surplus, 4);
    output.patch(4 * DEEPEST, this.deepest, 4);
    output.patch(4 * VALUE_COUNT, this.valueCount, 4);
    output.patch(4 * HAS_INEXACT_NUMBER, this.hasInexactNumber, 4);
    return output.bytes.subarray(0, output.length);
  }

  /** Without recursion, so that a value may nest to any depth. */
  private value(): boolean {
    const closers = this.closers;
    do {
      if (this.closer() === OPEN_OBJECT + TO_CLOSER && !this.key()) return false;
      this.valueCount++;
      const first = this.peek();
      if (first === OPEN_ARRAY || first === OPEN_OBJECT) {
        this.open(first);
        if (this.peek() !== first + TO_CLOSER) continue;
      } else if (!this.scalar(first)) {
        return false;
      }
      while (closers.length > 0 && this.peek() === this.closer()) this.close();
      if (closers.length > 0 && !this.takes(COMMA)) return false;
    } while (closers.length > 0);
    return true;
  }

  private closer(): Int {
    return this.closers.length > 0 ? (this.closers.bytes[this.closers.length - 1] as Int) : 0;
  }

  private open(bracket: Int): void {
    if (this.closers.length < OUTLINED_DEPTH)
      this.endSlots[this.closers.length] = this.addSpan(this.at - this.surplus, 0);
    this.closers.byte(bracket + TO_CLOSER);
    this.deepest = max(this.deepest, this.closers.length);
    this.at++;
  }

  /** Returns where the span's end is written. */
  private addSpan(start: Int, end: Int): Int {
    const output = this.output;
    output.reserve(8);
    output.patch(output.length, start, 4);
    output.patch(output.length + 4, end, 4);
    output.length += 8;
    return output.length - 4;
  }

  private close(): void {
    this.at++;
    const depth = --this.closers.length;
    if (depth < OUTLINED_DEPTH) this.output.patch(this.endSlots[depth], this.at - this.surplus, 4);
  }

  private key(): boolean {
    return this.peek() === QUOTE && this.string() && this.peek() === COLON && this.takes(COLON);
  }

  private scalar(first: Int): boolean {
    if (first === QUOTE) return this.stringValue();
    if (first === 0x74) return this.word("true");
    if (first === 0x66) return this.word("false");
    return first === 0x6e ? this.word("null") : this.number();
  }

  private word(word: string): boolean {
    for (let index = 0; index < word.length; index++) if (!this.takes(word.charCodeAt(index))) return false;
    return true;
  }

  private number(): boolean {
    const start = this.at;
    this.takes(0x2d);
    if (!this.takes(0x30) && !this.digits()) return false;
    const integerEnd = this.at;
    if (this.takes(0x2e) && !this.digits()) return false;
    if (this.takes(0x65) || this.takes(0x45)) {
      if (!this.takes(0x2b)) this.takes(0x2d);
      if (!this.digits()) return false;
    }
    if (this.at > integerEnd || this.at - start > 15) this.hasInexactNumber = 1;
    return true;
  }

  private digits(): boolean {
    const start = this.at;
    while (this.current() >= 0x30 && this.current() <= 0x39) this.at++;
    return this.at > start;
  }

  private stringValue(): boolean {
    const start = this.at - this.surplus;
    if (!this.string()) return false;
    const end = this.at - this.surplus;
    if (end - start >= LONG_STRING && this.closers.length < OUTLINED_DEPTH) this.addSpan(start, end);
    return true;
  }

  private string(): boolean {
    const bytes = this.bytes;
    const size = bytes.length;
    for (let at = this.at + 1; at < size; ) {
      const byte = bytes[at++] as Int;
      if (byte >= 0x80) {
        // A continuation byte is no unit, and a character of four bytes is two.
        this.surplus += byte < 0xc0 ? 1 : byte >= 0xf0 ? -1 : 0;
      } else if (byte === QUOTE || byte === BACKSLASH || byte < 0x20) {
        this.at = at;
        if (byte === QUOTE) return true;
        if (byte < 0x20 || !this.escape()) return false;
        at = this.at;
      }
    }
    this.at = size;
    return false;
  }

  private escape(): boolean {
    if (this.takes(0x75)) {
      for (let count = 0; count < 4; count++) if (!this.takesOneOf("0123456789abcdefABCDEF")) return false;
      return true;
    }
    return this.takesOneOf('"\\/bfnrt');
  }

  private takesOneOf(characters: string): boolean {
    for (let index = 0; index < characters.length; index++) if (this.takes(characters.charCodeAt(index))) return true;
    return false;
  }

  private takes(byte: Int): boolean {
    if (this.current() !== byte) return false;
    this.at++;
    return true;
  }

  private current(): Int {
    return this.at < this.bytes.length ? (this.bytes[this.at] as Int) : -1;
  }

  /** The next byte that is not white space, or -1 at the end. */
  private peek(): Int {
    let byte = this.current();
    for (; byte === 0x20 || byte === 0x0a || byte === 0x0d || byte === 0x09; byte = this.current()) this.at++;
    return byte;
  }
}
