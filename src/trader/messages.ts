// What a message is to a trader, and messages that are no part of a trade.
import type { Value } from "../codec/value.js";
import type { Identity } from "../core/keys.js";
import { decrypt, encrypt } from "../core/message.js";
import { messageContent } from "../core/operations.js";
import { anyValue, optional, strictOperation, text } from "../core/request.js";
import { effortFor, readToken } from "../core/search.js";
import type { Settings } from "../core/settings.js";
import type { Message } from "../core/token.js";
import { GxtError, unlessRefused } from "../error.js";
import { knownContact } from "./contacts.js";
import { identityOf, peerOf } from "./profile.js";
import { readState } from "./state.js";
import { type Step, step, toSend } from "./step.js";

export type Purpose = "order" | "answer" | "message";

export function purposeOf(payload: Value): Purpose {
  if (!(payload instanceof Map)) return "message";
  return payload.has("Requests") ? "order" : payload.has("Order") && payload.has("Trades") ? "answer" : "message";
}

/** Of the messages in `pasted`, the one to `identity` that has this purpose. */
export function readFor(purpose: Purpose, pasted: string, identity: Identity, { maxBytes }: Settings): Message {
  const limits = { maxBytes, effort: effortFor(maxBytes) };
  const fits = (message: Message): boolean =>
    unlessRefused(() => purposeOf(decrypt(message, identity, undefined, limits).payload)) === purpose;
  return readToken<Message>(pasted, { kinds: ["Msg"], fits }, maxBytes);
}

export const sendMessage = strictOperation(
  { state: text, to: text, payload: anyValue, parent: optional(text) },
  (request, settings): Step<Value> => {
    const profile = readState(request.state, settings);
    const contact = knownContact(profile, request.to, "to");
    if (purposeOf(request.payload) !== "message") {
      throw new GxtError("invalid request", "payload would be read as part of a trade, with no items set aside for it");
    }
    const { parent, plaintext } = messageContent({ ...request, compact: contact.compact }, settings);
    const { id, token } = encrypt(plaintext, identityOf(profile, settings), peerOf(contact), parent, settings.random());
    return step(profile, { id, send: toSend(profile, token, contact) });
  },
);
