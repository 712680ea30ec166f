// The seller's own order, as the state keeps it, and the chat messages that carry it.
import { fromHex } from "../codec/hex.js";
import type { Value } from "../codec/value.js";
import { readMessage } from "../core/fields.js";
import type { Identity } from "../core/keys.js";
import { encrypt, type Limits, reopen } from "../core/message.js";
import { writePlaintext } from "../core/plaintext.js";
import type { Settings } from "../core/settings.js";
import type { TradeOrder } from "../trade/advisory.js";
import { readOrder } from "../trade/shapes.js";
import { contactOf, peerOf } from "./cards.js";
import { identityOf } from "./own-key.js";
import type { Profile, Trade } from "./profile.js";
import { toSend } from "./step.js";

/** The payload of a request to decline an order is this field, with the order's id. */
const WITHDRAW = "Withdraw";

export function storedOrder(trade: Trade, seller: Identity, limits: Limits): TradeOrder<Value> {
  const made = readMessage("the stored order", trade.token!, seller, limits);
  return readOrder(reopen(made, seller, undefined, limits).payload);
}

/** The order. If it was withdrawn, the request to decline it comes first, so that nobody sees the order alone. */
export function orderToSend(profile: Profile, trade: Trade, settings: Settings): string[] {
  const buyer = contactOf(profile, trade);
  if (trade.withdrawn === undefined) return toSend(profile, trade.token!, buyer);
  const plaintext = writePlaintext(new Map([[WITHDRAW, trade.id]]), { hasParent: true }, settings.maxBytes);
  // The order's id stands in for randomness, so that the request is the same token each time it is shown.
  const { token } = encrypt(plaintext, identityOf(profile, settings), peerOf(buyer!), trade.id, fromHex(trade.id));
  return [...toSend(profile, token, buyer), ...toSend(profile, trade.token!)];
}

/** The id of the order that a message with this payload asks to have declined. */
export function withdrawnBy(payload: Value): string | undefined {
  const id = payload instanceof Map ? payload.get(WITHDRAW) : undefined;
  return typeof id === "string" && /^[0-9a-f]{64}$/.test(id) ? id : undefined;
}
