// An exact reader of RFC 8259 JSON. JSON.parse rounds 64-bit integers and reads 1.0 as 1.
import { GxtError, inField, showName, showPath } from "../error.js";
import { isWellFormed } from "./text.js";
import { Float, integerValue, MAX_DEPTH, tooDeep, type Value, type ValueMap } from "./value.js";

const QUOTE = 0x22;
const COMMA = 0x2c;
const COLON = 0x3a;
const OPEN_ARRAY = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_ARRAY = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;

// These search for an end, because QuickJS keeps state for each character that a repeated pattern takes.
const NOT_DIGIT = /\D/g;
const NOT_SPACE = /[^ \t\r\n]/g;

/** Reads one JSON value. `budget` bounds its memory: each value and key costs 1, and so does each character of a key. */
export function readJson(text: string, budget: number): Value {
  const reader = new JsonReader(text, budget);
  return reader.whole(() => reader.value(MAX_DEPTH));
}

/**
 * Reads the fields of a JSON object that have one of the lower-case `names`, in whatever letter case they stand.
 * The rest costs no memory. With no `names`, all are read. Any other JSON value gives `undefined`.
 */
export function readJsonFields(
  text: string,
  names: readonly string[] | undefined,
  budget: number,
): ValueMap | undefined {
  const reader = new JsonReader(text, budget);
  return reader.whole(() => reader.fields(names));
}

class JsonReader {
  private at: number;
  /** The keys and places that lead to the value being read, by its depth. */
  private readonly path: (string | number)[] = [];

  constructor(
    private readonly text: string,
    private budget: number,
  ) {
    this.at = text.charCodeAt(0) === 0xfeff ? 1 : 0;
  }

  whole<T>(read: () => T): T {
    const result = read();
    this.peek();
    if (this.at < this.text.length) throw this.unexpected("the end of the text");
    return result;
  }

  fields(names: readonly string[] | undefined): ValueMap | undefined {
    if (this.peek() !== OPEN_OBJECT) {
      this.skip();
      return undefined;
    }
    const fields: ValueMap = new Map();
    for (let more = this.open(CLOSE_OBJECT); more; more = this.next(CLOSE_OBJECT)) {
      const name = this.key();
      if (!names) this.spend(name.length);
      if (names?.includes(name.toLowerCase()) ?? true)
        fields.set(
          name,
          inField(showName(name), () => this.value(MAX_DEPTH)),
        );
      else this.skip();
    }
    return fields;
  }

  value(depthLeft: number): Value {
    this.spend(1);
    const first = this.peek();
    if (first !== OPEN_ARRAY && first !== OPEN_OBJECT) return this.checked(this.scalar(first), depthLeft);
    if (depthLeft === 0) throw tooDeep();
    if (first === OPEN_ARRAY) {
      const items: Value[] = [];
      for (let more = this.open(CLOSE_ARRAY); more; more = this.next(CLOSE_ARRAY)) {
        this.path[MAX_DEPTH - depthLeft] = items.length;
        items.push(this.value(depthLeft - 1));
      }
      return items;
    }
    const map: ValueMap = new Map();
    for (let more = this.open(CLOSE_OBJECT); more; more = this.next(CLOSE_OBJECT)) {
      const key = this.checked(this.key(), depthLeft);
      this.path[MAX_DEPTH - depthLeft] = key;
      this.spend(1 + key.length);
      map.set(key, this.value(depthLeft - 1));
    }
    return map;
  }

  private spend(cost: number): void {
    this.budget -= cost;
    if (this.budget < 0) throw new GxtError("too large", "the JSON holds more values than a token can");
  }

  /** Checks a value's syntax without recursion, so that an ignored field may nest to any depth. */
  private skip(): void {
    let closers = new Uint8Array(16);
    let depth = 0;
    do {
      if (depth > 0 && closers[depth - 1] === CLOSE_OBJECT) this.key();
      const first = this.peek();
      if (first === OPEN_ARRAY || first === OPEN_OBJECT) {
        const closer = first === OPEN_ARRAY ? CLOSE_ARRAY : CLOSE_OBJECT;
        if (this.open(closer)) {
          if (depth === closers.length) {
            const shallow = closers;
            closers = new Uint8Array(depth * 2);
            closers.set(shallow);
          }
          closers[depth++] = closer;
          continue;
        }
      } else {
        this.scalar(first);
      }
      while (depth > 0 && !this.next(closers[depth - 1])) depth--;
    } while (depth > 0);
  }

  /** Steps into an array or object. False if it is empty. */
  private open(closer: number): boolean {
    this.at++;
    if (this.peek() !== closer) return true;
    this.at++;
    return false;
  }

  /** Steps past a comma (true) or the closing bracket (false). */
  private next(closer: number): boolean {
    const found = this.peek();
    if (found !== COMMA && found !== closer) throw this.unexpected(`a comma or ${String.fromCharCode(closer)}`);
    this.at++;
    return found === COMMA;
  }

  private key(): string {
    if (this.peek() !== QUOTE) throw this.unexpected("a name in double quotes");
    const key = this.string();
    if (this.peek() !== COLON) throw this.unexpected("a colon");
    this.at++;
    return key;
  }

  private scalar(first: number): Value {
    if (first === QUOTE) return this.string();
    if (first === 0x74) return this.word("true", true);
    if (first === 0x66) return this.word("false", false);
    if (first === 0x6e) return this.word("null", null);
    return this.number();
  }

  private word(word: string, value: Value): Value {
    if (!this.text.startsWith(word, this.at)) throw this.unexpected("a value");
    this.at += word.length;
    return value;
  }

  private number(): Value {
    const start = this.at;
    this.takes("-");
    if (!this.takes("0")) this.digits(this.at === start ? "a value" : "a digit");
    const integerEnd = this.at;
    if (this.takes(".")) this.digits("a digit");
    if (this.takes("e") || this.takes("E")) {
      if (!this.takes("+")) this.takes("-");
      this.digits("a digit");
    }

    const digits = this.text.slice(start, this.at);
    if (this.at === integerEnd && digits !== "-0") {
      if (digits.length < 16) return Number(digits);
      const integer = digits.length <= 20 ? integerValue(BigInt(digits)) : undefined;
      if (integer !== undefined) return integer;
    }
    return new Float(Number(digits));
  }

  private takes(character: string): boolean {
    if (this.text[this.at] !== character) return false;
    this.at++;
    return true;
  }

  private digits(expected: string): void {
    const start = this.at;
    if (this.seek(NOT_DIGIT) === start) throw this.unexpected(expected);
  }

  /** Moves to the next character that `pattern` matches, or to the end. */
  private seek(pattern: RegExp): number {
    pattern.lastIndex = this.at;
    return (this.at = pattern.test(this.text) ? pattern.lastIndex - 1 : this.text.length);
  }

  private string(): string {
    const { text } = this;
    let end = this.at;
    let backslashes: number;
    do {
      end = text.indexOf('"', end + 1);
      if (end < 0) throw this.failure("a string is never closed");
      backslashes = 0;
      while (text.charCodeAt(end - 1 - backslashes) === BACKSLASH) backslashes++;
    } while (backslashes % 2 === 1);
    let string: string;
    try {
      string = JSON.parse(text.slice(this.at, end + 1)) as string;
    } catch {
      throw this.failure("a string holds a bad escape or a raw control character");
    }
    this.at = end + 1;
    return string;
  }

  /** Refuses what is JSON by its grammar but has no form on the wire. */
  private checked<T extends Value>(value: T, depthLeft: number): T {
    const isBadText = typeof value === "string" && !isWellFormed(value);
    if (!isBadText && !(value instanceof Float && !Number.isFinite(value.value))) return value;
    const place = showPath(this.path.slice(0, MAX_DEPTH - depthLeft));
    throw this.failure(
      (isBadText ? "a string holds a lone surrogate" : "a number is beyond a 64-bit float") + (place && ` in ${place}`),
    );
  }

  /** The next character that is not white space; NaN at the end. */
  private peek(): number {
    const code = this.text.charCodeAt(this.at);
    return code > 0x20 ? code : this.text.charCodeAt(this.seek(NOT_SPACE));
  }

  private unexpected(expected: string): GxtError {
    return this.failure(this.at < this.text.length ? `expected ${expected}` : `the text ends before ${expected}`);
  }

  private failure(cause: string): GxtError {
    return new GxtError("json error", `${cause}, at character ${this.at + 1}`);
  }
}
