// From pasted text to verified tokens: all that it holds, or the one that fits a field.
import { digitsFor } from "../codec/base58.js";
import { Effort } from "../codec/effort.js";
import { findTokens } from "../codec/pasted/find.js";
import { beginsFrame, leadingBits } from "../codec/pasted/frame-length.js";
import { LOST_LETTER } from "../codec/pasted/lost-prefixes.js";
import { type Finding, type Judge, Reading } from "../codec/pasted/reading.js";
import { maxFrameSize } from "../codec/zstd.js";
import { GxtError } from "../error.js";
import { explain, isKnownLetter, kindOfLetter, namesNoKind } from "./armor.js";
import { type Card, type Message, type Token, verifyToken, wrongKind } from "./token.js";

const BARE_PREFIX = /^gx[kim]:/;

export interface Wanted<Found extends Token> {
  kinds: readonly Found["kind"][];
  /** Chooses among several. If none fits, the first is given, and the caller's own checks say what is wrong with it. */
  fits?(token: Found): boolean;
  /** Whether two tokens count as one. Otherwise only copies do. */
  same?(a: Found, b: Found): boolean;
  /** Takes only a single token in one piece, with no escapes. */
  strict?: boolean;
}

/** The bound on the work for one text: enough for the costliest token, or for dozens of ordinary tokens. */
export function effortFor(maxBytes: number): Effort {
  return new Effort(200_000 + 6 * Math.max(maxBytes, 65_536));
}

/** Each token in the text, or what is wrong with it. A private key, even a damaged one, is only named. */
export function readTokens(text: string, maxBytes: number): (Card | Message | "key" | GxtError)[] {
  const findings = findTokens(text, judgeFor(maxBytes, isKnownLetter));
  const real = findings.filter((finding) => finding.token ?? isDamagedToken(finding));
  if (real.length === 0)
    return findings.some(({ letter }) => isKnownLetter(letter)) ? [whyNone(findings, maxBytes)] : [];
  return real
    .filter(
      ({ token }, index) => !token || !real.slice(0, index).some((other) => other.token && isCopy(other.token, token)),
    )
    .map(({ token, ...miss }) => {
      if (token) return token.kind === "Key" ? "key" : token;
      return kindOfLetter(miss.letter) === "Key" ? "key" : explain(miss, maxBytes);
    });
}

/** The one token in `text` that fits. */
export function readToken<Found extends Token>(text: string, wanted: Wanted<Found>, maxBytes: number): Found {
  const { kinds, same = isCopy, strict } = wanted;
  const isOfKind = (token: Token | undefined): token is Found => token !== undefined && kinds.includes(token.kind);
  const wants = (letter: string): boolean =>
    (namesNoKind(letter) && !(strict && letter === LOST_LETTER)) || kinds.includes(kindOfLetter(letter)!);

  const met: Found[] = [];
  const verdicts = new Map<Found, boolean>();
  const fits = (token: Found): boolean => {
    if (!verdicts.has(token)) verdicts.set(token, wanted.fits?.(token) ?? true);
    return verdicts.get(token)!;
  };
  const judge = judgeFor(maxBytes, wants, (token) => {
    if (!isOfKind(token)) return;
    if (met.some((other) => !same(other, token) && fits(other) && fits(token))) throw several();
    met.push(token);
  });

  const bare = bareToken(text, judge);
  if (bare) return bare as Found;
  const findings = strict ? new Reading(text, judge).findings : findTokens(text, judge);
  const whole = findings.filter(({ token, ending }) => token ?? ending === "frame");
  if (strict && whole.length > 1) throw several();
  if (findings.length === 1 && isOfKind(findings[0].token)) return findings[0].token;

  const chosen = met.find(fits);
  // A damaged token may be the one that was meant, and the sound one only a quotation.
  const damaged = whole.filter(({ token, letter }) => !token && wants(letter));
  if (chosen && damaged.length > 0) throw several();
  if (chosen) return chosen;

  const broken = findings.filter((finding) => !finding.token && wants(finding.letter) && isDamagedToken(finding));
  if (broken.length > 0) throw whyNone(broken, maxBytes);
  if (met.length > 0) return met[0];
  const otherKind = whole.map(({ token, letter }) => token?.kind ?? kindOfLetter(letter)).find(Boolean);
  throw otherKind ? wrongKind(otherKind, kinds) : whyNone(findings, maxBytes);
}

/** Most often the text is one token and no more, which needs no search. */
function bareToken(text: string, by: Judge<Token>): Token | undefined {
  // QuickJS tries even an anchored pattern at every place.
  if (!BARE_PREFIX.test(text.slice(0, 4)) || !by.wants(text[2]) || text.length - 4 > by.maxDigits) return undefined;
  const digits = text.slice(4);
  if (!beginsFrame(leadingBits(digits), digits.length)) return undefined;
  const verdict = by.judge(text[2], digits);
  return verdict instanceof GxtError ? undefined : verdict;
}

function judgeFor(maxBytes: number, wants: Judge<Token>["wants"], onToken?: (token: Token) => void): Judge<Token> {
  const effort = effortFor(maxBytes);
  const verdicts = new Map<string, Token | GxtError>();
  // Most texts need one verdict only, which is not worth hashing a long token for.
  let first: { text: string; verdict: Token | GxtError } | undefined;
  function judge(letter: string, digits: string): Token | GxtError {
    const text = `gx${letter}:${digits}`;
    let verdict = first && (first.text === text ? first.verdict : verdicts.get(text));
    effort.spend(verdict ? 20 + digits.length / 50 : attemptCost(digits.length));
    if (verdict) return verdict;
    try {
      verdict = verifyToken(text, maxBytes, effort);
    } catch (error) {
      if (!(error instanceof GxtError) || effort.isSpent) throw error;
      verdict = error;
    }
    if (first) verdicts.set(text, verdict);
    else first = { text, verdict };
    if (!(verdict instanceof GxtError)) onToken?.(verdict);
    return verdict;
  }
  return { maxDigits: digitsFor(maxFrameSize(maxBytes)), effort, wants, judge };
}

/** base58 takes more than linear time. The cap leaves room for the longest token. */
function attemptCost(digits: number): number {
  return Math.min(200_000, 800 + 0.4 * digits + digits ** 2 / 25_000);
}

/** The id leaves out the parent and the prefix. */
function isCopy(a: Token, b: Token): boolean {
  return a.id === b.id && a.parent === b.parent && a.kind === b.kind;
}

/** Tells a damaged token from ordinary text that only mentions `gxm:`. */
function isDamagedToken({ ending, length, count }: Finding<Token>): boolean {
  return ending === "frame" || length !== undefined || count >= 100;
}

function several(): GxtError {
  return new GxtError("invalid request", "the text holds two different tokens; paste one at a time");
}

/** The fault of the longest candidate. */
function whyNone(findings: Finding<Token>[], maxBytes: number): GxtError {
  if (findings.length === 0)
    return new GxtError("bad prefix", "no token found; a token starts with gxk:, gxi: or gxm:");
  const weight = ({ ending, count }: Finding<Token>): number => (ending === "frame" ? Infinity : count);
  return explain(
    findings.reduce((a, b) => (weight(b) > weight(a) ? b : a)),
    maxBytes,
  );
}
