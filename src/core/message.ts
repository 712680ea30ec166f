import { readCbor } from "../codec/cbor-read.js";
import { writeCbor } from "../codec/cbor-write.js";
import type { Value } from "../codec/value.js";
import { GxtError, inField } from "../error.js";
import { armor } from "./armor.js";
import { boxSize, openBox, sealBox, writeBox } from "./box.js";
import { cipherKey, type Identity, type Peer, samePeer } from "./keys.js";
import { checkRecordSize, recordSize, writeRecord } from "./record.js";
import type { Settings } from "./settings.js";
import type { Message } from "./token.js";

/** The CBOR of `payload`, if a message can hold it. */
export function plaintextOf(payload: Value, hasParent: boolean, { maxBytes }: Settings): Uint8Array {
  const plaintext = writeCbor(payload);
  checkRecordSize(recordSize(boxSize(plaintext.length, hasParent), hasParent), maxBytes);
  return plaintext;
}

export function encrypt(
  plaintext: Uint8Array,
  identity: Identity,
  to: Peer,
  parent: string | null,
  settings: Settings,
): string {
  const box = sealBox(plaintext, cipherKey(identity, to), to, settings.random());
  return armor("Msg", writeRecord(identity, writeBox({ ...box, parent }), parent));
}

/** Opens a message addressed to `identity`. With `from`, it must also come from that peer. */
export function decrypt(message: Message, identity: Identity, from?: Peer): Value {
  checkRoute(message, from, identity);
  return open(message, cipherKey(identity, message.signer));
}

/** Opens a message that `identity` sent to `to`. The recipient has the same cipher key, so only the signature tells. */
export function reopen(message: Message, identity: Identity, to: Peer): Value {
  checkRoute(message, identity, to);
  return open(message, cipherKey(identity, to));
}

function checkRoute(message: Message, from: Peer | undefined, to: Peer): void {
  if (from && !samePeer(message.signer, from))
    throw new GxtError("wrong sender", "the message is signed by someone else");
  if (message.box.to !== to.encryptionKey) throw new GxtError("access denied", "the message is for someone else");
}

function open(message: Message, key: Uint8Array): Value {
  const plaintext = openBox(message.box, key);
  return inField("the decrypted payload", () => readCbor(plaintext));
}
