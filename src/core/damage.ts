// Why a text gave no token.
import type { Finding } from "../codec/pasted/reading.js";
import { GxtError } from "../error.js";
import { explain } from "./armor.js";
import type { Token } from "./token.js";

/** Tells a damaged token from ordinary text that only mentions `gxm:`. */
export function isDamagedToken({ ending, length, count }: Finding<Token>): boolean {
  return ending === "frame" || length !== undefined || count >= 100;
}

/** The fault of the longest candidate. */
export function whyNone(findings: Finding<Token>[], maxBytes: number): GxtError {
  if (findings.length === 0)
    return new GxtError("bad prefix", "no token found; a token starts with gxk:, gxi: or gxm:");
  const weight = ({ ending, count }: Finding<Token>): number => (ending === "frame" ? Infinity : count);
  return explain(
    findings.reduce((a, b) => (weight(b) > weight(a) ? b : a)),
    maxBytes,
  );
}
