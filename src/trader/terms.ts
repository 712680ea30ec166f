// What a recent trade was about, opened from the tokens that the state keeps of it.
import { writeJson } from "../codec/json-write.js";
import type { Value } from "../codec/value.js";
import { Cache } from "../core/cache.js";
import { readMessage } from "../core/fields.js";
import type { Identity } from "../core/keys.js";
import { decrypt, type Limits, reopen } from "../core/message.js";
import type { Settings } from "../core/settings.js";
import { unlessRefused } from "../error.js";
import type { Item, TradeOrder } from "../trade/advisory.js";
import { itemsIn, summed } from "../trade/items.js";
import { invalidTrade, readOrder, readResponse } from "../trade/shapes.js";
import { takenIn } from "./incoming.js";
import { asBid } from "./listings.js";
import { identityOf } from "./own-key.js";
import { storedOrder } from "./own-order.js";
import type { Profile, Trade } from "./profile.js";

export interface Terms {
  order: TradeOrder<Value>;
  /** What changed hands, or what an open order would exchange. Unknown for some trades of version 1. */
  items?: { give: Item<Value>[]; receive: Item<Value>[] };
}

const known = new Cache<Terms>(320, ({ order }) => writeJson(order).length);

/** Undefined for an old trade, beyond the bound on work, and under a key that version 1 replaced. */
export function termsOf(trade: Trade, profile: Profile, settings: Settings & Limits): Terms | undefined {
  const { id, side, status, taken, token, order: brief } = trade;
  if (token === undefined) return undefined;
  return unlessRefused(() => {
    const identity = identityOf(profile, settings);
    // A bid is shown under the names of its listing, for as long as the state keeps that.
    const named =
      side === "buyer" ? profile.listings?.reduce((ids, each) => (each.card ? ids + each.id : ids), "") : "";
    const key = [settings.maxBytes, identity.encryptionKey, id, side, status, taken, named, brief ?? token].join();
    return known.get(key, () => {
      settings.effort?.spend(0);
      const written =
        side === "seller" ? storedOrder(trade, identity, settings) : answeredOrder(trade, identity, settings);
      const order = (side === "buyer" && asBid(written, profile, settings)?.order) || written;
      if (!taken && status !== "open") return { order };
      const requests = status === "open" ? order.Requests : takenIn(order, trade);
      const [offered, wanted] = [summed(itemsIn(requests, "Offered")), summed(itemsIn(requests, "Wanted"))];
      return {
        order,
        items: side === "seller" ? { give: offered, receive: wanted } : { give: wanted, receive: offered },
      };
    });
  });
}

/** A full answer repeats its order. Beside a brief one, the state keeps the order's own token. */
function answeredOrder({ id, order, token }: Trade, buyer: Identity, limits: Limits): TradeOrder<Value> {
  const message = readMessage("token", order ?? token!, buyer, limits);
  if (order === undefined) return readResponse(reopen(message, buyer, undefined, limits).payload).Order;
  if (message.id !== id) throw invalidTrade("the stored order", "is another trade's");
  return readOrder(decrypt(message, buyer, undefined, limits).payload);
}
