// An exact reader of RFC 8259 JSON. JSON.parse rounds 64-bit integers and reads 1.0 as 1.
import { GxtError, named } from "../error.js";
import { outlineJson } from "./compiled.js";
import { Deferred, type DeferredEntry, type Fields } from "./deferred.js";
import { BACKSLASH, CLOSE_ARRAY, CLOSE_OBJECT, COLON, COMMA, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from "./json-marks.js";
import { DEEPEST, FAULT_AT, FIRST_SPAN, HAS_INEXACT_NUMBER, VALUE_COUNT } from "./json-outline.js";
import { showName, showPath } from "./place.js";
import { withEntry } from "./text-map.js";
import { encodeUtf8, isWellFormed } from "./text.js";
import { Float, integerValue, type Json, MAX_DEPTH, tooDeep, toPlain, type Value, type ValueMap } from "./value.js";

const MANY_QUOTES = 64;

/** By the character that was found, for the mistakes that people make in JSON written by hand. */
const ADVICE: Record<string, string | undefined> = {
  "/": "JSON has no comments, so remove this one",
  "#": "JSON has no comments, so remove this one",
  "`": "remove the code fence around the JSON",
  "'": "JSON needs straight double quotes",
  "“": "JSON needs straight double quotes",
};

// These search for an end, because QuickJS keeps state for each character that a repeated pattern takes.
const NOT_DIGIT = /\D/g;
const NOT_SPACE = /[^ \t\r\n]/g;

/** Reads one JSON value. `budget` bounds its memory: each value and key costs 1, and so does each character of a key. */
export function readJson(text: string, budget: number, depth = MAX_DEPTH): Value {
  const reader = new JsonReader({ text }, budget);
  return reader.whole(() => reader.value(depth));
}

/** Reads plain JS values from a text whose keys no stranger chose. The engine's parser serves wherever it is exact. */
export function readPlainJson(text: string, budget: number): Json {
  const outline = outlineOf({ text });
  const isSmall = outline[DEEPEST] <= MAX_DEPTH && outline[VALUE_COUNT] <= budget;
  return outline[FAULT_AT] < 0 && isSmall && !outline[HAS_INEXACT_NUMBER]
    ? (JSON.parse(text.charCodeAt(0) === 0xfeff ? text.slice(1) : text) as Json)
    : toPlain(readJson(text, budget));
}

/** An array or an object, to be read as far as it is needed. */
export function deferJson(text: string, budget: number): Value | JsonSpan {
  const reader = new JsonReader({ text }, budget);
  return reader.whole(() => reader.deferred());
}

/** The fields of an object to read, by their names in lower case. They may stand in any letter case. */
export interface Selection {
  /** If this is left out, every field is read. */
  names?: readonly string[];
  /** The fields that hold pasted text. A lone surrogate is allowed there, since it harms no token. */
  pasted?: readonly string[];
  /** The fields that come as a `JsonSpan` if they are an array or an object. */
  deferred?: readonly string[];
}

/**
 * Reads some fields of a JSON object. The rest costs no memory. Any other JSON value gives `undefined`.
 * `isGarbled` says that the text was not UTF-8, so that a U+FFFD in a value is damage.
 */
export function readJsonFields(
  text: string,
  selection: Selection,
  budget: number,
  isGarbled = false,
): Fields | undefined {
  const reader = new JsonReader({ text, isGarbled }, budget);
  return reader.whole(() => reader.fields(selection));
}

interface Source {
  text: string;
  isGarbled?: boolean;
  outline?: Int32Array;
}

function outlineOf(source: Source): Int32Array {
  if (source.outline) return source.outline;
  const { buffer, byteOffset, length } = outlineJson(encodeUtf8(source.text));
  return (source.outline = new Int32Array(buffer, byteOffset, length / 4));
}

/** An array or an object whose syntax is checked. Each reading of it, or of one entry, has the whole budget. */
export class JsonSpan extends Deferred {
  constructor(
    private readonly source: Source,
    private readonly start: number,
    private readonly end: number,
    private readonly budget: number,
  ) {
    super();
  }

  get text(): string {
    return this.source.text.slice(this.start, this.end);
  }

  read(): Value {
    return this.readerAt(this.start).value(MAX_DEPTH);
  }

  fields(selection: Selection): Fields | undefined {
    return this.readerAt(this.start).fields(selection);
  }

  entries(key: string): Iterable<DeferredEntry> | undefined {
    if (this.source.text.charCodeAt(this.start) !== OPEN_ARRAY) return undefined;
    return this.readerAt(this.start).entries(key, (at) => this.readerAt(at).value(MAX_DEPTH - 1));
  }

  private readerAt(at: number): JsonReader {
    return new JsonReader(this.source, this.budget, at);
  }
}

export function notUtf8(): GxtError {
  return new GxtError("json error", "the request is not UTF-8");
}

class JsonReader {
  private readonly text: string;
  /** The keys and places that lead to the value being read, by its depth. */
  private readonly path: (string | number)[] = [];

  constructor(
    private readonly source: Source,
    private budget: number,
    private at = source.text.charCodeAt(0) === 0xfeff ? 1 : 0,
  ) {
    this.text = source.text;
  }

  whole<T>(read: () => T): T {
    const result = read();
    this.peek();
    if (this.at < this.text.length) throw this.unexpected("the end of the text");
    return result;
  }

  fields({ names, pasted, deferred }: Selection): Fields | undefined {
    if (this.peek() !== OPEN_OBJECT) {
      this.skip();
      return undefined;
    }
    let fields: Fields = new Map();
    for (let more = this.open(CLOSE_OBJECT); more; more = this.next(CLOSE_OBJECT)) {
      const spelling = this.key();
      const name = spelling.toLowerCase();
      if (!names) this.spend(name.length);
      if (names && !names.includes(name)) this.skip();
      else if (pasted?.includes(name)) fields = withEntry(fields, spelling, this.pasted(spelling));
      else fields = withEntry(fields, spelling, this.field(spelling, deferred?.includes(name)));
    }
    return fields;
  }

  /** A text, or a list of texts, in which damage is let through. */
  private pasted(name: string, mayBeList = true): Value {
    if (this.peek() === QUOTE) return this.string();
    if (!mayBeList || this.peek() !== OPEN_ARRAY) return this.field(name) as Value;
    const items: Value[] = [];
    for (let more = this.open(CLOSE_ARRAY); more; more = this.next(CLOSE_ARRAY)) {
      this.spend(1);
      items.push(this.pasted(name, false));
    }
    return items;
  }

  private field(name: string, isDeferred = false): Value | JsonSpan {
    try {
      return isDeferred ? this.deferred() : this.value(MAX_DEPTH);
    } catch (error) {
      throw named(showName(name), error);
    }
  }

  deferred(): Value | JsonSpan {
    const first = this.peek();
    if (first !== OPEN_ARRAY && first !== OPEN_OBJECT) return this.value(MAX_DEPTH);
    const start = this.at;
    this.skip();
    return new JsonSpan(this.source, start, this.at, this.budget);
  }

  *entries(key: string, readAt: (at: number) => Value): Generator<DeferredEntry> {
    for (let more = this.open(CLOSE_ARRAY); more; more = this.next(CLOSE_ARRAY)) {
      const start = this.at;
      yield { label: this.label(key), read: () => readAt(start) };
    }
  }

  /** Steps over a value, and gives the text that it holds under `key`. */
  private label(key: string): string | undefined {
    if (this.peek() !== OPEN_OBJECT) return void this.skip();
    let label: string | undefined;
    for (let more = this.open(CLOSE_OBJECT); more; more = this.next(CLOSE_OBJECT)) {
      if (this.key() === key && this.peek() === QUOTE) label = this.string();
      else this.skip();
    }
    return label;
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
    let map: ValueMap = new Map();
    for (let more = this.open(CLOSE_OBJECT); more; more = this.next(CLOSE_OBJECT)) {
      const key = this.checked(this.key(), depthLeft);
      this.path[MAX_DEPTH - depthLeft] = key;
      this.spend(1 + key.length);
      map = withEntry(map, key, this.value(depthLeft - 1));
    }
    return map;
  }

  private spend(cost: number): void {
    this.budget -= cost;
    if (this.budget < 0) throw new GxtError("too large", "the JSON holds more values than a token can");
  }

  /** Steps over a value. The outline has checked the syntax of an array or object, which may nest to any depth. */
  private skip(): void {
    const first = this.peek();
    if (first !== OPEN_ARRAY && first !== OPEN_OBJECT) return void this.scalar(first);
    const end = this.outlinedEnd();
    this.at = end || outlineOf(this.source)[FAULT_AT];
    if (!end) throw this.unexpected("the rest of an array or object");
  }

  /** Where the value at hand ends, or 0 if the outline does not say. */
  private outlinedEnd(): number {
    const outline = outlineOf(this.source);
    let low = FIRST_SPAN / 2;
    for (let high = outline.length / 2; low < high; ) {
      const middle = (low + high) >> 1;
      if (outline[2 * middle] < this.at) low = middle + 1;
      else high = middle;
    }
    return outline[2 * low] === this.at ? outline[2 * low + 1] : 0;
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
    const end = this.stringEnd();
    let string: string;
    try {
      string = JSON.parse(this.text.slice(this.at, end)) as string;
    } catch {
      throw this.failure("a string holds a bad escape or a raw control character");
    }
    this.at = end;
    return string;
  }

  private stringEnd(): number {
    const { text } = this;
    for (let quote = this.at, escapedQuotes = 0; ; ) {
      quote = text.indexOf('"', quote + 1);
      if (quote < 0) throw this.failure("a string is never closed");
      let backslashes = 0;
      while (text.charCodeAt(quote - 1 - backslashes) === BACKSLASH) backslashes++;
      if (backslashes % 2 === 0) return quote + 1;
      // A trader's state is JSON inside a string, with thousands of quotes. The compiled outline passes those faster.
      const end = ++escapedQuotes === MANY_QUOTES && this.outlinedEnd();
      if (end) return end;
    }
  }

  /** Refuses what is JSON by its grammar but has no form on the wire. */
  private checked<T extends Value>(value: T, depthLeft: number): T {
    if (this.source.isGarbled && typeof value === "string" && value.includes("\ufffd")) throw notUtf8();
    const isBadText = typeof value === "string" && !isWellFormed(value);
    if (!isBadText && !(value instanceof Float && !Number.isFinite(value.value))) return value;
    const place = showPath(this.path.slice(0, MAX_DEPTH - depthLeft).filter((step) => step !== undefined));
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
    if (this.at >= this.text.length) return this.failure(`the text ends before ${expected}`);
    const found = this.text[this.at];
    const before = this.text.slice(Math.max(0, this.at - 200), this.at);
    const isTrailingComma = "]}".includes(found) && before.trimEnd().endsWith(",");
    const advice = isTrailingComma ? "JSON allows no trailing comma, so remove it" : ADVICE[found];
    return this.failure(`expected ${expected}${advice ? ` (${advice})` : ""}`);
  }

  private failure(cause: string): GxtError {
    return new GxtError("json error", `${cause}, at character ${this.at + 1}`);
  }
}
