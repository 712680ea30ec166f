// Finds the one token in text that has been through chat, mail or a phone.
import { GxtError } from "../error.js";
import { BITS_PER_DIGIT, DIGIT_VALUES } from "./base58.js";
import { MAGIC } from "./zstd/format.js";

/** What may stand inside a token: white space, mail quoting, soft hyphens, and zero-width and direction marks. */
const GAP = "[\\s>\\u0085\\u00ad\\u061c\\u180e\\u200b-\\u200f\\u202a-\\u202e\\u2060-\\u2069]";
const IS_GAP = new RegExp(GAP);
// Bounded, because QuickJS keeps state for each character that a repeated pattern takes.
const GAPS = new RegExp(`${GAP}{1,256}`, "g");
const NOT_GAP = new RegExp(GAP.replace("[", "[^"), "g");
const ASCII_GAPS = Array.from({ length: 128 }, (_, code) => IS_GAP.test(String.fromCharCode(code)));
const PREFIX = new RegExp(`[gG]${GAP}{0,16}[xX]${GAP}{0,16}([a-zA-Z])${GAP}{0,16}:`, "g");
const GLUED_PREFIX = /^gx[a-z]$/i;
const LOOKS_LIKE_DIGIT = /[0OIl]/;
const COLON = 0x3a;

/** Enough digits to fix the first four bytes. */
const LEADING_DIGITS = 9;
const MAGIC_LOG = Math.log2(MAGIC.reduce((number, byte) => number * 256 + byte) + 0.5);
/** Wider than the magic number and the rounding of a float, and far too narrow for a second length to fit. */
const LOG_TOLERANCE = 1e-8;

/** False starts may take this many digits beyond one longest token. Each counts as some, however short. */
const FALSE_START_BUDGET = 65536;
const FALSE_START_COST = 16;

export interface FoundToken {
  /** The prefix's third letter, in lower case. */
  letter: string;
  digits: string;
}

/** A prefix whose `count` digits begin no frame, and why they stop. */
export interface Miss {
  letter: string;
  count: number;
  ending: "too long" | "stray character" | "unfinished";
}

export function hasPrefix(text: string): boolean {
  PREFIX.lastIndex = 0;
  return PREFIX.test(text);
}

/**
 * The token whose digits begin a zstd frame. If there is none, `miss` describes the longest candidate, so that the
 * caller can say what is wrong with it.
 */
export function findToken(text: string, maxDigits: number): { token: FoundToken } | { miss: Miss } {
  let token: FoundToken | undefined;
  let longestMiss: Miss | undefined;
  let budget = maxDigits + FALSE_START_BUDGET;

  PREFIX.lastIndex = 0;
  for (let prefix = PREFIX.exec(text); prefix; prefix = PREFIX.exec(text)) {
    const letter = prefix[1].toLowerCase();
    const start = PREFIX.lastIndex;
    const { count, end, ending } = scanDigits(text, start, maxDigits);
    if (ending === "frame") {
      const span = text.slice(start, end);
      const digits = span.length === count ? span : span.replace(GAPS, "");
      if (token && (token.letter !== letter || token.digits !== digits)) {
        throw new GxtError("invalid request", "the text holds two different tokens; paste one at a time");
      }
      token = { letter, digits };
      PREFIX.lastIndex = end;
      continue;
    }
    if (!longestMiss || count > longestMiss.count) longestMiss = { letter, count, ending };
    budget -= Math.max(count, FALSE_START_COST);
    if (budget < 0) throw new GxtError("too large", "the text holds too many pieces of tokens; paste one token");
  }
  if (token) return { token };
  if (longestMiss) return { miss: longestMiss };
  throw new GxtError("bad prefix", "no token found; a token starts with gxk:, gxi: or gxm:");
}

interface Scan {
  count: number;
  end: number;
  ending: "frame" | Miss["ending"];
}

/** Takes run after run of digits, until they have the length that their leading digits call for. */
function scanDigits(text: string, start: number, maxDigits: number): Scan {
  const values = DIGIT_VALUES;
  let count = 0;
  let leading = 0;
  let leadingLog = 0;
  for (let at = start; ; ) {
    const runStart = at;
    for (const limit = at + maxDigits + 1 - count; at < limit && values[text.charCodeAt(at)] >= 0; ) at++;
    const next = text.charCodeAt(at);
    for (let digit = runStart; count + digit - runStart < LEADING_DIGITS && digit < at; digit++) {
      leading = leading * 58 + values[text.charCodeAt(digit)];
      leadingLog = Math.log2(leading);
    }
    count += at - runStart;
    if (count > maxDigits) return { count, end: at, ending: "too long" };
    if (beginsFrame(leadingLog, count)) return { count, end: at, ending: "frame" };
    // The letters of a prefix that follows at once are digits too.
    if (next === COLON && GLUED_PREFIX.test(text.slice(at - 3, at)) && beginsFrame(leadingLog, count - 3)) {
      return { count: count - 3, end: at - 3, ending: "frame" };
    }
    if (!isGap(next))
      return { count, end: at, ending: LOOKS_LIKE_DIGIT.test(text.charAt(at)) ? "stray character" : "unfinished" };
    if (isGap(text.charCodeAt(++at))) {
      NOT_GAP.lastIndex = at;
      at = NOT_GAP.test(text) ? NOT_GAP.lastIndex - 1 : text.length;
    }
  }
}

function isGap(code: number): boolean {
  return code < 128 ? ASCII_GAPS[code] : IS_GAP.test(String.fromCharCode(code));
}

/** Whether `count` digits decode to bytes that begin with zstd's magic number, by the logarithm of the leading ones. */
function beginsFrame(leadingLog: number, count: number): boolean {
  if (count < LEADING_DIGITS) return false;
  const log = leadingLog + (count - LEADING_DIGITS) * BITS_PER_DIGIT;
  const bytesAfterMagic = (log - MAGIC_LOG + LOG_TOLERANCE) / 8;
  return bytesAfterMagic >= 0 && (bytesAfterMagic - (bytesAfterMagic | 0)) * 8 < 2 * LOG_TOLERANCE;
}
