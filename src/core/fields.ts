// What a request's text fields stand for. Keys and cards come again and again, so they are verified once.
import { fromHex, normalHex } from "../codec/hex.js";
import { hasPrefix } from "../codec/pasted.js";
import { inField } from "../error.js";
import { Cache } from "./cache.js";
import { type Identity, identityFromSeed, KEY_SIZE, type Peer } from "./keys.js";
import { ID_SIZE } from "./record.js";
import type { Settings } from "./settings.js";
import { type Message, readToken } from "./token.js";

const identities = new Cache<Identity>(32);
const peers = new Cache<Peer>(512);

/** A key token, or a seed as hex. */
export function readIdentity(field: string, text: string, { maxBytes }: Settings): Identity {
  return identities.get(`${maxBytes} ${text}`, () =>
    inField(field, () =>
      hasPrefix(text) ? readToken(text, ["Key"], maxBytes).identity : identityFromSeed(readHexSeed(text)),
    ),
  );
}

function readHexSeed(text: string): Uint8Array {
  return inField("no gxk: token, so read as a seed", () => fromHex(text.trim(), KEY_SIZE));
}

/** A card, or a message from that person. */
export function readPeer(field: string, text: string, { maxBytes }: Settings): Peer {
  return peers.get(`${maxBytes} ${text}`, () => inField(field, () => readToken(text, ["Id", "Msg"], maxBytes).signer));
}

export function readMessage(field: string, text: string, { maxBytes }: Settings): Message {
  return inField(field, () => readToken(text, ["Msg"], maxBytes));
}

export function readId(field: string, text: string): string {
  return inField(field, () => normalHex(text.trim(), ID_SIZE));
}
