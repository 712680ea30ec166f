// Finds the tokens in text that has been through chat, mail, a link or a phone.
import { GxtError } from "../../error.js";
import { mendPrefixes, unescapeText } from "./escapes.js";
import { markLostPrefixes } from "./lost-prefixes.js";
import { hasPrefix, digitsOf } from "./prefixes.js";
import { type Finding, type Verifier, Reading } from "./reading.js";

/** Longer text is only read as it stands. This is the longest token with an escape at every other digit. */
const MAX_MENDED_TEXT = 400_000;

/**
 * Tells whether a text has a token's prefix, such as `gxm:`. It verifies nothing.
 *
 * @param text Any text.
 * @returns True also if the prefix is escaped, as in a URL.
 */
export function mentionsToken(text: string): boolean {
  return hasPrefix(text) || hasPrefix(unescaped(text));
}

function unescaped(text: string): string {
  return text.length > MAX_MENDED_TEXT ? text : markLostPrefixes(mendPrefixes(unescapeText(text)));
}

/** What stands behind each prefix, in the text's order. A cut-off copy of a token that is there in full is left out. */
export function findTokens<Token extends { text: string }>(pasted: string, by: Verifier<Token>): Finding<Token>[] {
  const text = pasted.length > MAX_MENDED_TEXT || hasPrefix(pasted) ? pasted : mendPrefixes(pasted);
  const raw = new Reading(text, by);
  const plain = unescaped(text);
  const readings = [...(plain === text ? [] : readingOf(plain, by, raw)), raw];
  for (const reading of readings) {
    reading.joinPieces();
    if (reading.tokenCount > 0 && reading.unresolved.length === 0) break;
  }

  const best = readings.reduce((a, b) => (b.tokenCount > a.tokenCount || a.findings.length === 0 ? b : a));
  const tokens = best.findings.flatMap(({ token }) => (token ? [token.text] : []));
  return best.findings.filter((finding) => {
    if (tokens.length === 0 || finding.token || finding.ending === "frame") return true;
    const start = digitsOf(best.text, finding).slice(0, COMPARED_DIGITS);
    return !tokens.some((token) => token.startsWith(start, PREFIX_LENGTH));
  });
}

const PREFIX_LENGTH = 4;
/** Past the frame's header, which two tokens may share. */
const COMPARED_DIGITS = 40;

/** Too much in the unescaped text takes nothing away from what the raw text gave. */
function readingOf<Token>(plain: string, by: Verifier<Token>, raw: Reading<Token>): Reading<Token>[] {
  try {
    return [new Reading(plain, by)];
  } catch (error) {
    if (error instanceof GxtError && error.code === "too large" && raw.tokenCount > 0) return [];
    throw error;
  }
}
