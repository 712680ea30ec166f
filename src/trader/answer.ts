// The buyer answers an order, once.
import { fromHex } from "../codec/hex.js";
import type { Value } from "../codec/value.js";
import { type Identity, samePeer } from "../core/keys.js";
import { encrypt } from "../core/message.js";
import { type Operation, optional, pasted, strictOperation, text, texts } from "../core/request.js";
import { readToken } from "../core/search.js";
import type { Settings } from "../core/settings.js";
import type { Card, Message } from "../core/token.js";
import { GxtError, unlessRefused } from "../error.js";
import type { TradeOrder, TradeRequest } from "../trade/advisory.js";
import { answerPlaintext } from "../trade/answer.js";
import { asksForBrief } from "../trade/brief.js";
import { alreadySettled, choose, placesOf } from "../trade/checks.js";
import { itemsIn, summed } from "../trade/items.js";
import { readOrder } from "../trade/shapes.js";
import { claimedName, findContact } from "./cards.js";
import { findTrade } from "./history.js";
import { cost, holdings } from "./holdings.js";
import { identityOf, type Profile, type Trade } from "./profile.js";
import { openFor } from "./purpose.js";
import { readState } from "./state.js";
import { growingStep, type Step, toSend, withFinished } from "./step.js";

/** What the market adds to answering an order. */
export interface Stall {
  /** Whether a stranger may send this order. */
  isBid(profile: Profile, order: TradeOrder<Value>): boolean;
  /** The listings after `taken` is accepted, and what that sold of them. */
  sell(
    profile: Profile,
    taken: TradeRequest<Value>[],
    settings: Settings,
  ): Pick<Profile, "listings"> & Pick<Trade, "sold">;
}

export const answerAt = (stall: Stall): Operation<Step<Value>> =>
  strictOperation(
    { state: text, token: pasted, accept: texts, have: holdings, note: optional(text) },
    (request, settings): Step<Value> => {
      const profile = readState(request.state, settings);
      const buyer = identityOf(profile, settings);
      const { message, payload, compact } = openFor("order", request.token, buyer, settings);
      if (earlierAnswer(profile, message)) throw alreadySettled("order");
      const seller = findContact(profile, message.signer);
      const order = seller && !seller.removed ? readOrder(payload) : readStrangersBid(payload, profile, stall);
      const brief = asksForBrief(payload);
      const { taken } = choose(order, request.accept, "accept");
      const remove = cost(order.Requests, taken, "Wanted", request.have);
      const { listings, sold } = stall.sell(profile, taken, settings);
      const trade: Trade = {
        id: message.id,
        side: "buyer",
        contact: seller?.id ?? "",
        name: seller ? undefined : nameBeside(message, request.token, settings),
        status: taken.length > 0 ? "accepted" : "declined",
        taken: placesOf(taken, order),
        note: request.note,
        compact: compact || (seller?.compact ?? false),
        order: brief ? message.text : undefined,
        sold,
      };
      const token = writeAnswer(trade, { order, message, brief }, buyer, settings);
      return growingStep(withFinished({ ...profile, listings }, { ...trade, token }, seller), {
        id: trade.id,
        remove,
        add: summed(itemsIn(taken, "Offered")),
        send: toSend(profile, token),
      });
    },
  );

function readStrangersBid(payload: Value, profile: Profile, stall: Stall): TradeOrder<Value> {
  const order = unlessRefused(() => readOrder(payload));
  if (order && stall.isBid(profile, order)) return order;
  throw new GxtError("unknown contact", "the order is not from a contact; add its sender first");
}

/** The name on the sender's card, if the pasted text holds that too. */
function nameBeside(message: Message, pastedText: string, { maxBytes }: Settings): string | undefined {
  const fits = (card: Card): boolean => samePeer(card.signer, message.signer);
  const card = unlessRefused(() => readToken<Card>(pastedText, { kinds: ["Id"], fits }, maxBytes));
  return card && fits(card) ? claimedName(card) : undefined;
}

export function earlierAnswer(profile: Profile, order: Message): Trade | undefined {
  const trade = findTrade(profile, order.id, "buyer");
  if (!trade && profile.settled.includes(order.id)) throw alreadySettled("order");
  return trade;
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
  { order, message, brief }: { order: TradeOrder<Value>; message: Message; brief: boolean },
  buyer: Identity,
  settings: Settings,
): string {
  const response = { Order: order, Trades: takenIn(order, trade), Note: trade.note };
  const plaintext = answerPlaintext(response, { compact: trade.compact, brief }, settings);
  return encrypt(plaintext, buyer, message.signer, trade.id, fromHex(trade.id)).token;
}
