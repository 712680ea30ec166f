// Verifies the would-be tokens of one text, each once, within a bound on the work.
import { digitsFor } from "../codec/base58.js";
import { Effort } from "../codec/effort.js";
import type { Verifier } from "../codec/pasted/reading.js";
import { maxFrameSize } from "../codec/zstd.js";
import { GxtError } from "../error.js";
import { type Token, verifyToken } from "./token.js";

/** The bound on the work for one text: enough for the costliest token, or for dozens of ordinary tokens. */
export function effortFor(maxBytes: number): Effort {
  return new Effort(200_000 + 6 * Math.max(maxBytes, 65_536));
}

export function verifierFor(
  maxBytes: number,
  wants: Verifier<Token>["wants"],
  onToken?: (token: Token) => void,
): Verifier<Token> {
  const effort = effortFor(maxBytes);
  const verdicts = new Map<string, Token | GxtError>();
  // Most texts need one verdict only, which is not worth hashing a long token for.
  let first: { text: string; verdict: Token | GxtError } | undefined;
  function verify(letter: string, digits: string): Token | GxtError {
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
  return { maxDigits: digitsFor(maxFrameSize(maxBytes)), effort, wants, verify };
}

/** base58 takes more than linear time. The cap leaves room for the longest token. */
function attemptCost(digits: number): number {
  return Math.min(200_000, 800 + 0.4 * digits + digits ** 2 / 25_000);
}
