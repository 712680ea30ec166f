// A record as text: prefix + base58(zstd(record)).
import { decodeBase58, encodeBase58 } from "../codec/base58.js";
import { LOST_LETTER } from "../codec/pasted/lost-prefixes.js";
import type { Finding } from "../codec/pasted/reading.js";
import { compress, decompress, recordTooLarge } from "../codec/zstd.js";
import { GxtError } from "../error.js";

export type Kind = "Key" | "Id" | "Msg";

const LETTERS: Record<Kind, string> = { Key: "k", Id: "i", Msg: "m" };
const KINDS = Object.keys(LETTERS) as Kind[];
/** Formats 1 and 2 have one prefix for every kind. */
const LEGACY_LETTER = "t";

export function armor(kind: Kind, record: Uint8Array): string {
  return prefixOf(kind) + encodeBase58(compress(record));
}

/** The record in a clean token, and the kind that its prefix names; `gxt:` and a lost prefix name none. */
export function unarmor(token: string, maxBytes: number): { kind?: Kind; record: Uint8Array } {
  if (!isKnownLetter(token[2])) throw unknownPrefix();
  return { kind: kindOfLetter(token[2]), record: decompress(decodeBase58(token.slice(4)), maxBytes) };
}

export function kindOfLetter(letter: string): Kind | undefined {
  return KINDS.find((known) => LETTERS[known] === letter);
}

export function namesNoKind(letter: string): boolean {
  return letter === LEGACY_LETTER || letter === LOST_LETTER;
}

/** The prefix of a token of this kind, or of any token of format 2. */
export function prefixOf(kind: Kind | undefined): string {
  return `gx${kind ? LETTERS[kind] : LEGACY_LETTER}:`;
}

export function isKnownLetter(letter: string): boolean {
  return namesNoKind(letter) || kindOfLetter(letter) !== undefined;
}

function unknownPrefix(): GxtError {
  return new GxtError("unknown payload kind", "a token starts with gxk:, gxi: or gxm:");
}

/** The kind that a record of format 2 names. */
export function legacyKind(signedKind: string): Kind {
  const kind = KINDS.find((known) => known.toLowerCase() === signedKind);
  if (!kind) throw new GxtError("unknown payload kind", 'a token of format 2 must name "key", "id" or "msg"');
  return kind;
}

/** Why what follows a prefix is no token. */
export function explain(
  { letter, count, ending, fault, length, missing }: Finding<unknown>,
  maxBytes: number,
): GxtError {
  if (!isKnownLetter(letter)) return unknownPrefix();
  if (fault) return fault;
  if (ending === "too long") return recordTooLarge(maxBytes);
  if (count === 0 && !missing)
    return new GxtError("decode error", "no base58 follows the prefix; the token seems cut off, so copy all of it");
  if (ending === "stray character") {
    return new GxtError("decode error", `character ${count + 1} after the prefix is not base58; copy the token again`);
  }
  if (missing) {
    return new GxtError(
      "decompress error",
      `the token seems cut off: about ${missing} of its ${length! + 4} characters are missing. ` +
        "The rest may be in the next message; copy all of it",
    );
  }
  if (letter === LEGACY_LETTER && length === undefined) {
    return new GxtError(
      "unsupported version",
      "this gxt: token is not zstd, so it is likely in format 1, which is not read, or cut off",
    );
  }
  return new GxtError("decompress error", "the token seems cut off or changed; copy all of it");
}
