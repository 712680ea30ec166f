// The seller settles an answer, once.
import type { Value } from "../codec/value.js";
import { type Identity, samePeer } from "../core/keys.js";
import type { Limits } from "../core/message.js";
import { optional, pasted, strictOperation, text } from "../core/request.js";
import type { Message } from "../core/token.js";
import { GxtError, unlessRefused } from "../error.js";
import type { Item, TradeOrder, TradeRequest } from "../trade/advisory.js";
import { type Answer, placesTaken, readAnswer } from "../trade/brief.js";
import { alreadySettled, placesOf } from "../trade/checks.js";
import { itemsIn, summed } from "../trade/items.js";
import { accepted } from "../trade/settle.js";
import { invalidTrade } from "../trade/shapes.js";
import { contactOf, findContact, peerOf } from "./cards.js";
import { findTrade, outcomesDiffer, responseMark, usedResponse } from "./history.js";
import { cost, holdings } from "./holdings.js";
import { storedOrder } from "./own-order.js";
import { identityOf } from "./own-key.js";
import { awaitsAnswer, type Profile, type Trade } from "./profile.js";
import { openFor, purposeOf } from "./purpose.js";
import { readState } from "./state.js";
import { type Step, step, withFinished } from "./step.js";
import { restocked } from "./stock.js";

/** An answer as it came. */
export interface Reply {
  message: Message;
  answer: Answer;
}

export interface Settlement {
  /** The trade as it is once finished. */
  trade: Trade;
  order: TradeOrder<Value>;
  taken: TradeRequest<Value>[];
  add: Item<Value>[];
  /** The buyer accepted items that the seller has reclaimed, so they must leave the inventory again. */
  isLate: boolean;
}

export const settle = strictOperation(
  { state: text, token: pasted, have: optional(holdings) },
  (request, settings): Step<Value> => {
    const profile = readState(request.state, settings);
    const seller = identityOf(profile, settings);
    const { message, payload } = openFor("answer", request.token, seller, settings);
    if (purposeOf(payload) === "order")
      throw invalidTrade("token", "is an order, which is to be answered; whoever made it settles, with that answer");
    const reply = { message, answer: readAnswer(payload, message) };
    const open = openOrderFor(profile, reply, seller, settings);
    if (open === "settled") throw alreadySettled("response");
    if (open === "differs")
      throw new GxtError("already settled", "this order was settled by another answer, and this one differs from it");
    if (open === "unknown") throw new GxtError("invalid parent", "this answers no order that was made here");

    const { trade, order, taken, add, isLate } = settlement(open, reply, seller, settings);
    if (isLate && !request.have)
      throw new GxtError("invalid request", "have is missing, and the reclaimed items that were sold must leave again");
    const remove = isLate ? cost(order.Requests, taken, "Offered", request.have!) : [];
    const listings = restocked(profile.listings, open, trade);
    return step(withFinished({ ...profile, listings }, trade, contactOf(profile, open)), { id: trade.id, remove, add });
  },
);

/** The order that a reply would settle, which must have been made for its signer. Otherwise, why there is none. */
export function openOrderFor(
  profile: Profile,
  reply: Reply,
  seller: Identity,
  limits: Limits,
): Trade | "settled" | "differs" | "unknown" {
  const { id, parent, signer } = reply.message;
  if (usedResponse(profile, id)) return "settled";
  if (parent === null) return onlyFittingOrder(profile, reply, seller, limits) ?? "unknown";
  const trade = findTrade(profile, parent, "seller");
  if (!trade) return profile.settled.includes(parent) ? "settled" : "unknown";
  if (!samePeer(signer, peerOf(contactOf(profile, trade)!))) {
    throw new GxtError("wrong sender", "the answer is not from the person whom the order was made for");
  }
  if (awaitsAnswer(trade)) return trade;
  const taken = placesTaken(reply.answer);
  if (trade.status === "reclaimed") return taken.length > 0 ? "differs" : "settled";
  return outcomesDiffer(trade, { status: taken.length > 0 ? "settled" : "declined", taken }) ? "differs" : "settled";
}

/** gxt lets an answer go without a parent. Such an answer repeats its order, and is matched by that. */
function onlyFittingOrder(profile: Profile, reply: Reply, seller: Identity, { maxBytes }: Limits): Trade | undefined {
  const buyer = findContact(profile, reply.message.signer);
  // The orders are the seller's own, so they do not count against the bound on a stranger's text.
  const fits = (trade: Trade): unknown => unlessRefused(() => settlement(trade, reply, seller, { maxBytes }));
  const fitting = profile.trades.filter((trade) => awaitsAnswer(trade) && trade.contact === buyer?.id && fits(trade));
  if (fitting.length < 2) return fitting[0];
  throw new GxtError("invalid parent", "the answer names no order, and fits several; ask for one with its parent");
}

/** All items come from the seller's own order. What was not taken comes back, unless it was reclaimed before. */
export function settlement(open: Trade, { message, answer }: Reply, seller: Identity, limits: Limits): Settlement {
  const order = storedOrder(open, seller, limits);
  const { taken, left } = accepted(order, answer);
  const isReclaimed = open.status === "reclaimed";
  const places = placesOf(taken, order);
  const sold = open.sold?.filter(({ request }) => places.includes(request!));
  return {
    trade: {
      ...open,
      status: taken.length > 0 ? "settled" : "declined",
      taken: places,
      sold: sold?.length ? sold : undefined,
      withdrawn: undefined,
      // With no signed parent, the same answer would fit a second, equal order.
      response: message.box.parent ? undefined : responseMark(message.id),
    },
    order,
    taken,
    add: summed([...itemsIn(taken, "Wanted"), ...(isReclaimed ? [] : itemsIn(left, "Offered"))]),
    isLate: isReclaimed && taken.length > 0,
  };
}
