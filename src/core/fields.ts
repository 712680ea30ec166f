// What a request's text fields stand for. Keys and cards come again and again, so they are verified once.
import { fromHex, normalHex } from "../codec/hex.js";
import { mentionsToken } from "../codec/pasted/find.js";
import { inField } from "../error.js";
import { Cache } from "./cache.js";
import { type Identity, identityFromSeed, KEY_SIZE, type Peer, samePeer } from "./keys.js";
import { ID_SIZE } from "./record.js";
import { readToken, type Wanted } from "./one-token.js";
import type { Settings } from "./settings.js";
import type { Card, Key, Message } from "./token.js";

const identities = new Cache<Identity>(32);
const peers = new Cache<Peer>(512);

/** For a field that only names a person: several tokens of one signer count as one. */
export const PERSON: Wanted<Card | Message> = { kinds: ["Id", "Msg"], same: (a, b) => samePeer(a.signer, b.signer) };

/** A key token, or a seed as hex. */
export function readIdentity(field: string, text: string, { maxBytes }: Settings): Identity {
  return identities.get(`${maxBytes} ${text}`, () =>
    inField(field, () =>
      mentionsToken(text)
        ? readToken<Key>(text, { kinds: ["Key"] }, maxBytes).identity
        : identityFromSeed(readHexSeed(text)),
    ),
  );
}

function readHexSeed(text: string): Uint8Array {
  return inField("no gxk: token, so read as a seed", () => fromHex(text.trim(), KEY_SIZE));
}

/** Reads a person's public keys from their card, or from a message that they sent. */
export function readPeer(field: string, text: string, { maxBytes }: Settings): Peer {
  return peers.get(`${maxBytes} ${text}`, () => inField(field, () => readToken(text, PERSON, maxBytes).signer));
}

/** Reads a message. If the text holds several, takes the one that is addressed to `recipient`. */
export function readMessage(
  field: string,
  text: string,
  recipient: Peer,
  { maxBytes }: Pick<Settings, "maxBytes">,
): Message {
  const fits = ({ box }: Message): boolean => box.to === recipient.encryptionKey;
  return inField(field, () => readToken<Message>(text, { kinds: ["Msg"], fits }, maxBytes));
}

export function readId(field: string, text: string): string {
  return inField(field, () => normalHex(text.trim(), ID_SIZE));
}
