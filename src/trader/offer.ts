// The seller makes an order, and its items leave the inventory.
import type { Value } from "../codec/value.js";
import { encrypt } from "../core/message.js";
import { anyValue, strictOperation, text } from "../core/request.js";
import type { Settings } from "../core/settings.js";
import type { DraftOrder, Item } from "../trade/advisory.js";
import { itemsIn, summed } from "../trade/items.js";
import { orderPlaintext } from "../trade/order.js";
import { invalidTrade, readExactDraft } from "../trade/shapes.js";
import { peerOf } from "./cards.js";
import { knownContact } from "./contacts.js";
import { cost, holdings } from "./holdings.js";
import { identityOf } from "./own-key.js";
import type { Contact, Profile, Trade } from "./profile.js";
import { readState } from "./state.js";
import { stepIfRoom, type Step, toSend } from "./step.js";

export const offer = strictOperation(
  { state: text, to: text, order: anyValue, have: holdings },
  (request, settings): Step<Value> => {
    const profile = readState(request.state, settings);
    const buyer = knownContact(profile, request.to, "to");
    const draft = meaningful(readExactDraft(request.order));
    const remove = cost(draft.Requests, draft.Requests, "Offered", request.have);
    return placeOrder(profile, buyer, { draft, remove }, settings);
  },
);

interface NewOrder extends Pick<Trade, "sold" | "counters"> {
  draft: DraftOrder<Value>;
  /** What the order offers, as the game spells it. */
  remove: Item<Value>[];
}

/** Whoever reads compact messages is taken to write brief answers too. */
export function placeOrder(
  profile: Profile,
  buyer: Contact,
  { draft, remove, ...more }: NewOrder,
  settings: Settings,
): Step<Value> {
  const plaintext = orderPlaintext(draft, { compact: buyer.compact, brief: buyer.compact }, settings);
  const { id, token } = encrypt(plaintext, identityOf(profile, settings), peerOf(buyer), null, settings.random());
  const trade: Trade = { id, side: "seller", contact: buyer.id, status: "open", token, ...more };
  return stepIfRoom(
    { ...profile, trades: [...profile.trades, trade] },
    { id, remove, expect: summed(itemsIn(draft.Requests, "Wanted")), send: toSend(profile, token, buyer) },
  );
}

export function meaningful(draft: DraftOrder<Value>): DraftOrder<Value> {
  if (draft.Requests.length === 0) throw invalidTrade("Requests", "is empty");
  draft.Requests.forEach((request, index) => {
    if (request.Offered.length + request.Wanted.length === 0) throw invalidTrade(`Requests[${index}]`, "has no items");
    for (const column of ["Offered", "Wanted"] as const) {
      const place = request[column].findIndex(({ Amount }) => Amount === 0);
      if (place >= 0) throw invalidTrade(`Requests[${index}].${column}[${place}].Amount`, "must be at least 1");
    }
  });
  return draft;
}
