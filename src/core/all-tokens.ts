// Every token in a pasted text.
import { findTokens } from "../codec/pasted/find.js";
import { beginsFrame, leadingBits } from "../codec/pasted/frame-length.js";
import type { Finding } from "../codec/pasted/reading.js";
import { GxtError } from "../error.js";
import { explain, isKnownLetter, kindOfLetter } from "./armor.js";
import { isDamagedToken, whyNone } from "./damage.js";
import { type Card, isCopy, type Message, type Token } from "./token.js";
import { verifierFor } from "./verifier.js";

const [SHORTEST_KEY, LONGEST_KEY] = [350, 520];

/** A token, or what is wrong with it. A private key, even a damaged one, is only named. */
export type Pasted = Card | Message | "key" | GxtError;

export interface Paste {
  tokens: Pasted[];
  /** The entry of `tokens` whose rest may come in the next chat message, and what has come of it so far. */
  cut?: { fault: GxtError; text: string };
}

export function readTokens(text: string, maxBytes: number): Paste {
  const findings = findTokens(text, verifierFor(maxBytes, isKnownLetter));
  const real = findings.filter((finding) => finding.token ?? isDamagedToken(finding));
  if (real.length === 0)
    return { tokens: findings.some(({ letter }) => isKnownLetter(letter)) ? [whyNone(findings, maxBytes)] : [] };
  const distinct = real.filter(
    ({ token }, index) => !token || !real.slice(0, index).some((other) => other.token && isCopy(other.token, token)),
  );
  const tokens = distinct.map(({ token, ...miss }): Pasted => {
    if (token) return token.kind === "Key" ? "key" : token;
    return kindOfLetter(miss.letter) === "Key" ? "key" : explain(miss, maxBytes);
  });
  return { tokens, cut: cutIn(distinct, tokens) };
}

/** Only the last token can be waiting for its rest, since a sender who begins another has given up on it. */
function cutIn(findings: Finding<Token>[], tokens: Pasted[]): Paste["cut"] {
  // Loose digits beside a key could be part of that key.
  if (tokens.includes("key")) return undefined;
  const place = findings.map(({ token }) => token?.kind === "Id").lastIndexOf(false);
  const [finding, fault] = [findings[place] as Finding<Token> | undefined, tokens[place]];
  // A token whose prefix names no kind could be a key too.
  if (!finding?.pieces || !kindOfLetter(finding.letter) || !(fault instanceof GxtError)) return undefined;
  const pieces = finding.pieces();
  if (pieces.length === 0 || pieces.slice(1).some(beginsKey)) return undefined;
  return { fault, text: `gx${finding.letter}:${pieces.join("\n")}` };
}

/** Whether digits begin a token of a key's length, as those of a key do that has lost its prefix and its end. */
function beginsKey(digits: string): boolean {
  const bits = leadingBits(digits);
  for (let count = SHORTEST_KEY; count <= LONGEST_KEY && bits > -Infinity; count++)
    if (beginsFrame(bits, count)) return true;
  return false;
}

export const isCard = (token: Pasted): token is Card => token !== "key" && "kind" in token && token.kind === "Id";
export const isMessage = (token: Pasted): token is Message =>
  token !== "key" && "kind" in token && token.kind === "Msg";
