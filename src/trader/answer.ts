// The buyer answers an order, once.
import { fromHex } from "../codec/hex.js";
import type { Value } from "../codec/value.js";
import type { Identity } from "../core/keys.js";
import { encrypt } from "../core/message.js";
import { optional, pasted, strictOperation, text, texts } from "../core/request.js";
import type { Settings } from "../core/settings.js";
import type { Message } from "../core/token.js";
import { GxtError } from "../error.js";
import type { TradeOrder, TradeRequest } from "../trade/advisory.js";
import { answerPlaintext } from "../trade/answer.js";
import { alreadySettled, choose } from "../trade/checks.js";
import { itemsIn, summed } from "../trade/items.js";
import { readOrder } from "../trade/shapes.js";
import { findContact } from "./cards.js";
import { findTrade } from "./history.js";
import { cost, holdings } from "./holdings.js";
import { openFor } from "./purpose.js";
import { identityOf, type Profile, type Trade } from "./profile.js";
import { readState } from "./state.js";
import { growingStep, type Step, toSend, withFinished } from "./step.js";

export const answer = strictOperation(
  { state: text, token: pasted, accept: texts, have: holdings, note: optional(text) },
  (request, settings): Step<Value> => {
    const profile = readState(request.state, settings);
    const buyer = identityOf(profile, settings);
    const { message, ...opened } = openFor("order", request.token, buyer, settings);
    if (earlierAnswer(profile, message)) throw alreadySettled("order");
    const seller = findContact(profile, message.signer);
    if (!seller || seller.removed)
      throw new GxtError("unknown contact", "the order is not from a contact; add its sender first");

    const order = readOrder(opened.payload);
    const { taken } = choose(order, request.accept, "accept");
    const remove = cost(order.Requests, taken, "Wanted", request.have);
    const trade: Trade = {
      id: message.id,
      side: "buyer",
      contact: seller.id,
      status: taken.length > 0 ? "accepted" : "declined",
      taken: placesOf(taken, order),
      note: request.note,
      compact: opened.compact || seller.compact,
    };
    const token = writeAnswer(trade, order, message, buyer, settings);
    const add = summed(itemsIn(taken, "Offered"));
    return growingStep(withFinished(profile, { ...trade, token }, seller), {
      id: trade.id,
      remove,
      add,
      send: toSend(profile, token),
    });
  },
);

export function earlierAnswer(profile: Profile, order: Message): Trade | undefined {
  const trade = findTrade(profile, order.id, "buyer");
  if (!trade && profile.settled.includes(order.id)) throw alreadySettled("order");
  return trade;
}

export function placesOf(taken: TradeRequest<Value>[], { Requests }: TradeOrder<Value>): number[] {
  return taken.map((request) => Requests.indexOf(request));
}

export function takenIn({ Requests }: TradeOrder<Value>, { taken = [] }: Trade): TradeRequest<Value>[] {
  return taken.map((place) => Requests[place]);
}

/**
 * An old trade keeps no token, and its answer is written again with the same outcome. The order's id stands in for
 * fresh randomness: the nonce also hashes the cipher key and the plaintext, so it repeats only with the whole message.
 */
export function writeAnswer(
  trade: Trade,
  order: TradeOrder<Value>,
  from: Message,
  buyer: Identity,
  settings: Settings,
): string {
  const plaintext = answerPlaintext(
    { Order: order, Trades: takenIn(order, trade), Note: trade.note },
    trade.compact,
    settings,
  );
  return encrypt(plaintext, buyer, from.signer, trade.id, fromHex(trade.id)).token;
}
