// A record as text: prefix + base58(zstd(record)).
import { decodeBase58, digitsFor, encodeBase58 } from "../codec/base58.js";
import { findToken, type Miss } from "../codec/pasted.js";
import { recordTooLarge } from "../codec/zstd/block-read.js";
import { compress } from "../codec/zstd/compress.js";
import { decompress, maxFrameSize } from "../codec/zstd/decompress.js";
import { GxtError } from "../error.js";

export type Kind = "Key" | "Id" | "Msg";

const LETTERS: Record<Kind, string> = { Key: "k", Id: "i", Msg: "m" };
const KINDS = Object.keys(LETTERS) as Kind[];
/** Formats 1 and 2 have one prefix for every kind. */
const LEGACY_LETTER = "t";

export function armor(kind: Kind, record: Uint8Array): string {
  return `gx${LETTERS[kind]}:${encodeBase58(compress(record))}`;
}

/** The record in pasted text, and the kind that its prefix names; `gxt:` names none. */
export function unarmor(text: string, maxBytes: number): { kind?: Kind; record: Uint8Array } {
  const found = findToken(text, digitsFor(maxFrameSize(maxBytes)));
  const { letter } = "token" in found ? found.token : found.miss;
  const kind = KINDS.find((known) => LETTERS[known] === letter);
  if (!kind && letter !== LEGACY_LETTER) {
    throw new GxtError("unknown payload kind", "a token starts with gxk:, gxi: or gxm:");
  }
  if ("miss" in found) throw explain(found.miss, maxBytes);
  return { kind, record: decompress(decodeBase58(found.token.digits), maxBytes) };
}

/** The kind that a record of format 2 names. */
export function legacyKind(signedKind: string): Kind {
  const kind = KINDS.find((known) => known.toLowerCase() === signedKind);
  if (!kind) throw new GxtError("unknown payload kind", 'a token of format 2 must name "key", "id" or "msg"');
  return kind;
}

function explain({ letter, count, ending }: Miss, maxBytes: number): GxtError {
  if (ending === "too long") return recordTooLarge(maxBytes);
  if (count === 0)
    return new GxtError("decode error", "no base58 follows the prefix; the token seems cut off, so copy all of it");
  if (ending === "stray character") {
    return new GxtError("decode error", `character ${count + 1} after the prefix is not base58; copy the token again`);
  }
  if (letter === LEGACY_LETTER) {
    return new GxtError(
      "unsupported version",
      "this gxt: token is not zstd, so it is likely in format 1, which is not read, or cut off",
    );
  }
  return new GxtError("decompress error", "the token seems cut off or changed; copy all of it");
}
