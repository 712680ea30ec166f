import type { Effort } from "../codec/effort.js";
import type { Value } from "../codec/value.js";
import { GxtError, inField } from "../error.js";
import { armor } from "./armor.js";
import { openBox, sealBox, writeBox } from "./box.js";
import { cipherKey, type Identity, type Peer, samePeer } from "./keys.js";
import { isCompact, readPlaintext } from "./plaintext.js";
import { writeRecord } from "./record.js";
import type { Message } from "./token.js";

export interface Opened {
  payload: Value;
  compact: boolean;
}

/** The limits on opening a message. With `effort`, several messages share one bound. */
export interface Limits {
  maxBytes: number;
  effort?: Effort;
}

export function encrypt(
  plaintext: Uint8Array,
  identity: Identity,
  to: Peer,
  parent: string | null,
  random: Uint8Array,
): { id: string; token: string } {
  const box = sealBox(plaintext, cipherKey(identity, to), to, random);
  const { id, bytes } = writeRecord(identity, writeBox({ ...box, parent }), parent);
  return { id, token: armor("Msg", bytes) };
}

/** Opens a message addressed to `identity`. With `from`, it must also come from that peer. */
export function decrypt(message: Message, identity: Identity, from: Peer | undefined, limits: Limits): Opened {
  checkRoute(message, from, identity);
  return open(message, cipherKey(identity, message.signer), limits);
}

/** Opens a message that `identity` sent, to `recipient` if given. Both have the same cipher key, so only the signature tells. */
export function reopen(message: Message, identity: Identity, recipient: Peer | undefined, limits: Limits): Opened {
  const to = recipient ?? { verificationKey: "", encryptionKey: message.box.to };
  checkRoute(message, identity, to);
  return open(message, cipherKey(identity, to), limits);
}

function checkRoute(message: Message, from: Peer | undefined, to: Peer): void {
  if (from && !samePeer(message.signer, from))
    throw new GxtError("wrong sender", "the message is signed by someone else");
  if (message.box.to !== to.encryptionKey) throw new GxtError("access denied", "the message is for someone else");
}

function open(message: Message, key: Uint8Array, { maxBytes, effort }: Limits): Opened {
  const plaintext = openBox(message.box, key);
  const payload = inField("the decrypted payload", () => readPlaintext(plaintext, maxBytes, effort));
  return { payload, compact: isCompact(plaintext) };
}
