// The five operations, which the plugin and the library both offer. Fields have the plugin's names.
import { writeCborStruct } from "../codec/cbor-struct.js";
import { writeCbor } from "../codec/cbor-write.js";
import type { Value } from "../codec/value.js";
import { inField } from "../error.js";
import { armor, type Kind } from "./armor.js";
import { readId, readIdentity, readMessage, readPeer } from "./fields.js";
import { type Identity, identityFromSeed } from "./keys.js";
import { decrypt, encrypt } from "./message.js";
import { writePlaintext } from "./plaintext.js";
import { checkRecordSize, recordSize, writeRecord } from "./record.js";
import { anyValue, flag, operation, optional, pasted, text } from "./request.js";
import { readToken } from "./one-token.js";
import type { Settings } from "./settings.js";
import type { Token } from "./token.js";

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
  return armor("Key", writeRecord(identityFromSeed(seed), writeCborStruct([...seed]), null).bytes);
}

export const makeIdCard = operation({ key: pasted, meta: anyValue }, (request, settings): string =>
  cardOf(readIdentity("key", request.key, settings), request.meta, settings),
);

export function cardOf(identity: Identity, meta: Value, { maxBytes }: Settings): string {
  const payload = writeCbor(meta);
  inField("meta", () => checkRecordSize(recordSize(payload.length, false), maxBytes));
  return armor("Id", writeRecord(identity, payload, null).bytes);
}

export function verifyMessage(input: string, settings: Settings): Envelope<Value> {
  const token = readToken(input, { kinds: ["Msg", "Id", "Key"] }, settings.maxBytes);
  return envelope(token, token.payload);
}

export const encryptMessage = operation(
  { key: pasted, id_card: pasted, payload: anyValue, parent: optional(text), compact: optional(flag) },
  (request, settings): string => {
    const { parent, plaintext } = messageContent(request, settings);
    const identity = readIdentity("key", request.key, settings);
    return encrypt(plaintext, identity, readPeer("id_card", request.id_card, settings), parent, settings.random())
      .token;
  },
);

export function messageContent(
  request: { payload: Value; parent?: string; compact?: boolean },
  { maxBytes }: Settings,
): { parent: string | null; plaintext: Uint8Array } {
  const parent = request.parent === undefined ? null : readId("parent", request.parent);
  const form = { hasParent: parent !== null, compact: request.compact };
  return { parent, plaintext: inField("payload", () => writePlaintext(request.payload, form, maxBytes)) };
}

export const decryptMessage = operation(
  { message: pasted, key: pasted, from: optional(pasted) },
  (request, settings): Envelope<Value> => {
    const identity = readIdentity("key", request.key, settings);
    const from = request.from === undefined ? undefined : readPeer("from", request.from, settings);
    const message = readMessage("message", request.message, identity, settings);
    return envelope(message, decrypt(message, identity, from, settings).payload);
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
