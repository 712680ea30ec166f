// What a message is to a trader: an order, an answer, or neither.
import type { Value } from "../codec/value.js";
import { type Identity, samePeer } from "../core/keys.js";
import { decrypt, type Opened, reopen } from "../core/message.js";
import { readToken } from "../core/one-token.js";
import type { Settings } from "../core/settings.js";
import type { Message } from "../core/token.js";
import { effortFor } from "../core/verifier.js";
import { GxtError, inField, unlessRefused } from "../error.js";
import { BRIEF_FIELD } from "../trade/brief.js";

export type Purpose = "order" | "answer" | "message";

export function purposeOf(payload: Value): Purpose {
  if (!(payload instanceof Map)) return "message";
  if (payload.has("Requests")) return "order";
  return payload.has(BRIEF_FIELD) || (payload.has("Order") && payload.has("Trades")) ? "answer" : "message";
}

const OWN_TOKEN: Record<Purpose, string> = {
  order: "this is your own order; send it to the buyer or the lister, and settle the answer that comes back",
  answer: "this is your own answer, so your side is done; send it to whoever made the order, who settles it",
  message: "you wrote this message; send it to its recipient",
};

/** Opens the message in the field `token` that is to `identity` and has this purpose. */
export function openFor(
  purpose: Exclude<Purpose, "message">,
  pasted: string,
  identity: Identity,
  settings: Settings,
): Opened & { message: Message } {
  const limits = { maxBytes: settings.maxBytes, effort: effortFor(settings.maxBytes) };
  const fits = (message: Message): boolean =>
    unlessRefused(() => purposeOf(decrypt(message, identity, undefined, limits).payload)) === purpose;
  return inField("token", () => {
    const message = readToken<Message>(pasted, { kinds: ["Msg"], fits }, settings.maxBytes);
    if (message.box.to !== identity.encryptionKey && samePeer(message.signer, identity))
      throw new GxtError("access denied", OWN_TOKEN[purposeOf(reopen(message, identity, undefined, settings).payload)]);
    return { message, ...decrypt(message, identity, undefined, settings) };
  });
}
