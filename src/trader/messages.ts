// Sends a contact a message that is no part of a trade.
import type { Value } from "../codec/value.js";
import { encrypt } from "../core/message.js";
import { messageContent } from "../core/operations.js";
import { anyValue, optional, strictOperation, text } from "../core/request.js";
import { GxtError } from "../error.js";
import { peerOf } from "./cards.js";
import { knownContact } from "./contacts.js";
import { identityOf } from "./own-key.js";
import { purposeOf } from "./purpose.js";
import { readState } from "./state.js";
import { type Step, step, toSend } from "./step.js";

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
