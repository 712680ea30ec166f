// The five operations, which the plugin and the library both offer. Fields have the plugin's names.
import { writeCbor } from "../codec/cbor-write.js";
import type { Value } from "../codec/value.js";
import { inField } from "../error.js";
import { armor, type Kind } from "./armor.js";
import { readId, readIdentity, readMessage, readPeer } from "./fields.js";
import { identityFromSeed } from "./keys.js";
import { decrypt, encrypt, plaintextOf } from "./message.js";
import { checkRecordSize, recordSize, writeRecord } from "./record.js";
import { anyValue, operation, optional, text } from "./request.js";
import type { Settings } from "./settings.js";
import { readToken, type Token } from "./token.js";

/** What a token holds, once verified. All hex is in lower case. */
export interface Envelope<Payload> {
  /** The token's own format: 2, 3 or 4. */
  version: number;
  verification_key: string;
  encryption_key: string;
  kind: Kind;
  payload: Payload;
  /** The id of the message answered. Anyone can change it unless `parent_signed` is true. */
  parent: string | null;
  id: string;
  signature: string;
  parent_signed: boolean;
}

export function makeKey(settings: Settings): string {
  const seed = settings.random();
  return armor("Key", writeRecord(identityFromSeed(seed), writeCbor([...seed]), null));
}

export const makeIdCard = operation({ key: text, meta: anyValue }, (request, settings): string => {
  const meta = writeCbor(request.meta);
  inField("meta", () => checkRecordSize(recordSize(meta.length, false), settings.maxBytes));
  return armor("Id", writeRecord(readIdentity("key", request.key, settings), meta, null));
});

export function verifyMessage(pasted: string, settings: Settings): Envelope<Value> {
  const token = readToken(pasted, ["Msg", "Id", "Key"], settings.maxBytes);
  return envelope(token, token.payload);
}

export const encryptMessage = operation(
  { key: text, id_card: text, payload: anyValue, parent: optional(text) },
  (request, settings): string => {
    const parent = request.parent === undefined ? null : readId("parent", request.parent);
    const plaintext = inField("payload", () => plaintextOf(request.payload, parent !== null, settings));
    const identity = readIdentity("key", request.key, settings);
    return encrypt(plaintext, identity, readPeer("id_card", request.id_card, settings), parent, settings);
  },
);

export const decryptMessage = operation(
  { message: text, key: text, from: optional(text) },
  (request, settings): Envelope<Value> => {
    const identity = readIdentity("key", request.key, settings);
    const from = request.from === undefined ? undefined : readPeer("from", request.from, settings);
    const message = readMessage("message", request.message, settings);
    return envelope(message, decrypt(message, identity, from));
  },
);

function envelope(token: Token, payload: Value): Envelope<Value> {
  return {
    version: token.version,
    verification_key: token.signer.verificationKey,
    encryption_key: token.signer.encryptionKey,
    kind: token.kind,
    payload,
    parent: token.parent,
    id: token.id,
    signature: token.signature,
    parent_signed: token.kind === "Msg" && token.box.parent !== undefined,
  };
}
