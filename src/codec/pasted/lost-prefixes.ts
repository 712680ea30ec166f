// A double click selects a token's digits without "gxm:". This puts a stand-in prefix before digits that are a token.
import { unlessRefused } from "../../error.js";
import { beginsFrame, frameDigits, leadingBits } from "./frame-length.js";
import { findLongRuns, type Run } from "./pieces.js";
import { GAP, hasPrefix } from "./prefixes.js";

/** The stand-in's third letter. The record's shape then tells the token's kind. */
export const LOST_LETTER = "?";

/** No token is shorter. */
const MIN_DIGITS = 200;
const MAX_DIGITS = 200_000;
/** Telling a first piece from other digits is slow, so only the first few runs are tried. */
const MAX_FIRST_PIECES = 6;
const AFTER_PREFIX = new RegExp(`g${GAP}*x${GAP}*[a-z?]${GAP}*:${GAP}*$`, "i");
const PREFIX_REACH = 80;

export function markLostPrefixes(text: string): string {
  const runs = unlessRefused(() => findLongRuns(text)) ?? [];
  const isWhole = ({ at, digits }: Run): boolean =>
    digits.length >= MIN_DIGITS &&
    beginsFrame(leadingBits(digits), digits.length) &&
    !AFTER_PREFIX.test(text.slice(Math.max(0, at - PREFIX_REACH), at));
  const isFirstPiece = ({ digits }: Run): boolean => (frameDigits(digits, MAX_DIGITS) ?? 0) >= MIN_DIGITS;

  const starts = runs.filter(isWhole);
  // One run in a few thousand looks like a first piece by chance, and marking it would break the token that it is part of.
  if (starts.length === 0 && runs.length > 0 && !hasPrefix(text))
    starts.push(...runs.slice(0, MAX_FIRST_PIECES).filter(isFirstPiece).slice(0, 1));
  return [0, ...starts.map(({ at }) => at)]
    .map((from, index) => text.slice(from, starts[index]?.at))
    .join(`gx${LOST_LETTER}:`);
}
