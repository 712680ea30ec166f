// Tokens by kind. Each type here exists only after its record was verified.
import type { Effort } from "../codec/effort.js";
import { LOST_LETTER } from "../codec/pasted/lost-prefixes.js";
import type { Value } from "../codec/value.js";
import { GxtError, unlessRefused } from "../error.js";
import { type Kind, legacyKind, prefixOf, unarmor } from "./armor.js";
import { type Box, readBox } from "./box.js";
import { type Identity, identityFromSeed, KEY_SIZE, samePeer } from "./keys.js";
import { readRecord, type SignedRecord } from "./record.js";

interface Verified extends SignedRecord {
  /** The token with nothing in or around it. */
  text: string;
}

export interface Key extends Verified {
  kind: "Key";
  identity: Identity;
}

export interface Card extends Verified {
  kind: "Id";
}

export interface Message extends Verified {
  kind: "Msg";
  box: Box;
}

export type Token = Key | Card | Message;

const NAMES: Record<Kind, string> = { Key: "a private key", Id: "an ID card", Msg: "a message" };

/** Verifies a clean token: a prefix in lower case, and digits. */
export function verifyToken(text: string, maxBytes: number, effort?: Effort): Token {
  const { kind: prefixKind, record: bytes } = unarmor(text, maxBytes);
  const record = readRecord(bytes, effort);
  if (text[2] !== LOST_LETTER) return typed(record, text, kindOf(record, prefixKind));
  const shapeKind = record.signedKind === undefined ? kindByShape(record) : undefined;
  return typed(record, prefixOf(shapeKind) + text.slice(4), kindOf(record, shapeKind));
}

/** The kind of a token without its prefix. A record that holds its signer's seed is a key, and never a card. */
function kindByShape({ payload, signer }: SignedRecord): Kind {
  if (unlessRefused(() => samePeer(identityFromSeed(readSeed(payload)), signer))) return "Key";
  return unlessRefused(() => readBox(payload)) ? "Msg" : "Id";
}

function kindOf({ signedKind }: SignedRecord, prefixKind: Kind | undefined): Kind {
  if (prefixKind && signedKind === undefined) return prefixKind;
  if (!prefixKind && signedKind !== undefined) return legacyKind(signedKind);
  throw new GxtError("invalid record", "the prefix gxt: belongs to format 2, and only to it");
}

/** The id leaves out the parent and the prefix. */
export function isCopy(a: Token, b: Token): boolean {
  return a.id === b.id && a.parent === b.parent && a.kind === b.kind;
}

export function wrongKind(kind: Kind, wanted: readonly Kind[]): GxtError {
  const advice = kind === "Key" ? "; keep private keys secret, and share only ID cards (gxi:)" : "";
  return new GxtError("wrong kind", `this is ${NAMES[kind]}, but ${NAMES[wanted[0]]} is needed${advice}`);
}

function typed(record: SignedRecord, text: string, kind: Kind): Token {
  if (kind === "Msg") {
    const box = readBox(record.payload);
    if (box.parent !== undefined && box.parent !== record.parent) {
      throw new GxtError("invalid parent", "the message's parent is not the one that its sender signed");
    }
    return { ...record, text, kind, box };
  }
  if (record.parent !== null) throw new GxtError("invalid record", `${NAMES[kind]} cannot have a parent`);
  if (kind === "Id") return { ...record, text, kind };

  const identity = identityFromSeed(readSeed(record.payload));
  if (!samePeer(identity, record.signer))
    throw new GxtError("invalid record", "the key token's seed is not its signer's");
  return { ...record, text, kind, identity };
}

function readSeed(payload: Value): Uint8Array {
  const isByte = (item: Value): item is number => typeof item === "number" && item >= 0 && item < 256;
  if (Array.isArray(payload) && payload.length === KEY_SIZE && payload.every(isByte)) return new Uint8Array(payload);
  throw new GxtError("invalid record", `a key token must hold a seed of ${KEY_SIZE} bytes`);
}
