// Finds each prefix in a text, and follows its digits across line ends and invisible marks.
import { tooMuchText } from "../effort.js";
import { DIGIT_VALUES } from "../base58.js";
import { beginsFrame, LEADING_DIGITS, leadingBits } from "./frame-length.js";

/** A run of this many digits is a piece, and no word. Only the first and the last piece may be shorter. */
export const MIN_PIECE = 20;

export const DIGIT = "[1-9A-HJ-NP-Za-km-z]";
/** Soft hyphens, and zero-width and direction marks. */
export const INVISIBLE = "\\u00ad\\u061c\\u180e\\u200b-\\u200f\\u202a-\\u202e\\u2060-\\u2069";
/** What may stand inside a token that is still in one piece: invisible characters, white space and mail quoting. */
export const GAP = `[\\s>\\u0085${INVISIBLE}]`;

const IS_GAP = new RegExp(GAP);
// Bounded, because QuickJS keeps state for each character that a repeated pattern takes.
const GAPS = new RegExp(`${GAP}{1,256}`, "g");
const NOT_GAP = new RegExp(GAP.replace("[", "[^"), "g");
const NOT_DIGIT = new RegExp(DIGIT.replace("[", "[^"));
const SEARCH_STEP = 4096;
const ASCII_GAPS = Array.from({ length: 128 }, (_, code) => IS_GAP.test(String.fromCharCode(code)));
const PREFIX = new RegExp(`[gG]${GAP}{0,16}[xX]${GAP}{0,16}([a-zA-Z?])${GAP}{0,16}:`, "g");
const GLUED_PREFIX = /^gx[a-z]:$/i;
const LOOKS_LIKE_DIGIT = /[0OIl]/;

/** How many digits may follow prefixes that begin no token, on top of one longest token. A short run counts as longer. */
const FALSE_START_BUDGET = 65536;
const FALSE_START_COST = 16;

/** A prefix, and the `count` digits that stand between `from` and `end`. */
export interface Start {
  /** The prefix's third letter, in lower case. */
  letter: string;
  from: number;
  end: number;
  count: number;
  /** "frame" if there are as many digits as the leading ones call for. */
  ending: "frame" | "too long" | "stray character" | "unfinished";
}

export function hasPrefix(text: string): boolean {
  PREFIX.lastIndex = 0;
  return PREFIX.test(text);
}

export function* findStarts(text: string, maxDigits: number): Generator<Start> {
  let budget = maxDigits + FALSE_START_BUDGET;
  for (let at = 0; ; ) {
    PREFIX.lastIndex = at;
    const prefix = PREFIX.exec(text);
    if (!prefix) return;
    const start = scanDigits(text, prefix[1].toLowerCase(), PREFIX.lastIndex, maxDigits);
    at = start.ending === "frame" ? start.end : start.from;
    if (start.ending !== "frame" && (budget -= Math.max(start.count, FALSE_START_COST)) < 0) throw tooMuchText();
    yield start;
  }
}

export function digitsOf(text: string, { from, end, count }: Start): string {
  const span = text.slice(from, end);
  return span.length === count ? span : span.replace(GAPS, "");
}

/** Where the run of digits at `at` ends, or some place beyond `limit`. */
export function runEnd(text: string, at: number, limit = text.length): number {
  // A search costs as much as several steps, and most runs are words.
  for (const stop = at + 6; at < stop; at++) if (!(DIGIT_VALUES[text.charCodeAt(at)] >= 0)) return at;
  for (; at <= limit && at < text.length; at += SEARCH_STEP) {
    const offset = text.slice(at, at + SEARCH_STEP).search(NOT_DIGIT);
    if (offset >= 0) return at + offset;
  }
  return Math.min(at, text.length);
}

/** The letters of a prefix that follows at once are digits too. */
export function endsInPrefix(text: string, end: number): boolean {
  return text[end] === ":" && GLUED_PREFIX.test(text.slice(end - 3, end + 1));
}

/** Takes run after run of digits, until they have the length that their leading digits call for. */
function scanDigits(text: string, letter: string, from: number, maxDigits: number): Start {
  let count = 0;
  let leading = "";
  let bits = NaN;
  for (let at = from; ; ) {
    const end = runEnd(text, at, at + maxDigits - count);
    if (count < LEADING_DIGITS) leading += text.slice(at, Math.min(end, at + LEADING_DIGITS));
    if (count < LEADING_DIGITS && leading.length >= LEADING_DIGITS) bits = leadingBits(leading);
    count += end - at;
    if (count > maxDigits) return { letter, from, end, count: maxDigits + 1, ending: "too long" };
    if (beginsFrame(bits, count)) return { letter, from, end, count, ending: "frame" };
    if (!isGap(text.charCodeAt(end))) {
      if (beginsFrame(bits, count - 3) && endsInPrefix(text, end)) {
        return { letter, from, end: end - 3, count: count - 3, ending: "frame" };
      }
      // A name on the next line may hold such a letter too.
      const isStray =
        LOOKS_LIKE_DIGIT.test(text.charAt(end)) && (at === from || runEnd(text, end + 1) - at >= MIN_PIECE);
      return { letter, from, end, count, ending: isStray ? "stray character" : "unfinished" };
    }
    at = end + 1;
    if (isGap(text.charCodeAt(at))) {
      NOT_GAP.lastIndex = at;
      at = NOT_GAP.test(text) ? NOT_GAP.lastIndex - 1 : text.length;
    }
  }
}

function isGap(code: number): boolean {
  return code < 128 ? ASCII_GAPS[code] : IS_GAP.test(String.fromCharCode(code));
}
