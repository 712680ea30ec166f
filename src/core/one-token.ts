// The one token in a pasted text that fits a field.
import { findTokens } from "../codec/pasted/find.js";
import { beginsFrame, leadingBits } from "../codec/pasted/frame-length.js";
import { LOST_LETTER } from "../codec/pasted/lost-prefixes.js";
import { Reading, type Verifier } from "../codec/pasted/reading.js";
import { GxtError } from "../error.js";
import { kindOfLetter, namesNoKind } from "./armor.js";
import { isDamagedToken, whyNone } from "./damage.js";
import { isCopy, type Token, wrongKind } from "./token.js";
import { verifierFor } from "./verifier.js";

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
  const verifier = verifierFor(maxBytes, wants, (token) => {
    if (!isOfKind(token)) return;
    if (met.some((other) => !same(other, token) && fits(other) && fits(token))) throw several();
    met.push(token);
  });

  const bare = bareToken(text, verifier);
  if (bare) return bare as Found;
  const findings = strict ? new Reading(text, verifier).findings : findTokens(text, verifier);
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
function bareToken(text: string, by: Verifier<Token>): Token | undefined {
  // QuickJS tries even an anchored pattern at every place.
  if (!BARE_PREFIX.test(text.slice(0, 4)) || !by.wants(text[2]) || text.length - 4 > by.maxDigits) return undefined;
  const digits = text.slice(4);
  if (!beginsFrame(leadingBits(digits), digits.length)) return undefined;
  const verdict = by.verify(text[2], digits);
  return verdict instanceof GxtError ? undefined : verdict;
}

function several(): GxtError {
  return new GxtError("invalid request", "the text holds two different tokens; paste one at a time");
}
