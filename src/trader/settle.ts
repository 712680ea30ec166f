// The seller settles an answer, once.
import { setOf } from "../codec/text-map.js";
import type { Value } from "../codec/value.js";
import { readMessage } from "../core/fields.js";
import { type Identity, samePeer } from "../core/keys.js";
import { type Limits, reopen } from "../core/message.js";
import { pasted, strictOperation, text } from "../core/request.js";
import type { Message } from "../core/token.js";
import { GxtError, unlessRefused } from "../error.js";
import type { Item, TradeResponse } from "../trade/advisory.js";
import { alreadySettled } from "../trade/checks.js";
import { itemsIn, summed } from "../trade/items.js";
import { accepted } from "../trade/settle.js";
import { invalidTrade, readOrder, readResponse } from "../trade/shapes.js";
import { placesOf } from "./answer.js";
import { findContact } from "./cards.js";
import { findTrade, outcomesDiffer, responseMark, usedResponse } from "./history.js";
import { contactOf, identityOf, peerOf, type Profile, type Trade } from "./profile.js";
import { openFor, purposeOf } from "./purpose.js";
import { readState } from "./state.js";
import { type Step, step, withFinished } from "./step.js";

export const settle = strictOperation({ state: text, token: pasted }, (request, settings): Step<Value> => {
  const profile = readState(request.state, settings);
  const seller = identityOf(profile, settings);
  const { message, payload } = openFor("answer", request.token, seller, settings);
  if (purposeOf(payload) === "order")
    throw invalidTrade("token", "is an order, which its buyer answers; only the seller settles, with that answer");
  const response = readResponse(payload);
  const open = openOrderFor(profile, message, response, seller, settings);
  if (open === "settled") throw alreadySettled("response");
  if (open === "differs")
    throw new GxtError("already settled", "this order was settled by another answer, and this one differs from it");
  if (open === "unknown") throw new GxtError("invalid parent", "this answers no order that was made here");

  const { trade, add } = settlement(open, message, response, seller, settings);
  return step(withFinished(profile, trade, contactOf(profile, open)!), { id: trade.id, add });
});

/** The order that `answer` would settle, which must have been made for its signer. Otherwise, why there is none. */
export function openOrderFor(
  profile: Profile,
  answer: Message,
  response: TradeResponse<Value>,
  seller: Identity,
  limits: Limits,
): Trade | "settled" | "differs" | "unknown" {
  if (usedResponse(profile, answer.id)) return "settled";
  if (answer.parent === null) return onlyFittingOrder(profile, answer, response, seller, limits) ?? "unknown";
  const trade = findTrade(profile, answer.parent, "seller");
  if (!trade) return profile.settled.includes(answer.parent) ? "settled" : "unknown";
  if (!samePeer(answer.signer, peerOf(contactOf(profile, trade)!))) {
    throw new GxtError("wrong sender", "the answer is not from the buyer whom the order was made for");
  }
  if (trade.status === "open") return trade;
  const ids = setOf(response.Trades.map(({ Id }) => Id));
  const taken = response.Order.Requests.flatMap(({ Id }, place) => (ids.has(Id) ? [place] : []));
  return outcomesDiffer(trade, { status: taken.length > 0 ? "settled" : "declined", taken }) ? "differs" : "settled";
}

/** gxt lets an answer go without a parent. Such an answer repeats its order, and is matched by that. */
function onlyFittingOrder(
  profile: Profile,
  answer: Message,
  response: TradeResponse<Value>,
  seller: Identity,
  limits: Limits,
): Trade | undefined {
  const buyer = findContact(profile, answer.signer);
  const fitting = profile.trades.filter(
    (trade) =>
      trade.status === "open" &&
      trade.contact === buyer?.id &&
      // The orders are the seller's own, so they do not count against the bound on a stranger's text.
      unlessRefused(() => settlement(trade, answer, response, seller, { maxBytes: limits.maxBytes })),
  );
  if (fitting.length < 2) return fitting[0];
  throw new GxtError("invalid parent", "the answer names no order, and fits several; ask for one with its parent");
}

/** The finished trade, and the payment with whatever was not taken. Both come from the seller's own order. */
export function settlement(
  open: Trade,
  answer: Message,
  response: TradeResponse<Value>,
  seller: Identity,
  limits: Limits,
): { trade: Trade; add: Item<Value>[] } {
  const made = readMessage("the stored order", open.token!, answer.signer, limits);
  const order = readOrder(reopen(made, seller, answer.signer, limits).payload);
  const { taken, left } = accepted(order, response);
  return {
    trade: {
      ...open,
      status: taken.length > 0 ? "settled" : "declined",
      taken: placesOf(taken, order),
      // With no signed parent, the same answer would fit a second, equal order.
      response: answer.box.parent ? undefined : responseMark(answer.id),
    },
    add: summed([...itemsIn(taken, "Wanted"), ...itemsIn(left, "Offered")]),
  };
}
