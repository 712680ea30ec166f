// The seller settles an answer, once.
import type { Value } from "../codec/value.js";
import { readMessage } from "../core/fields.js";
import { type Identity, samePeer } from "../core/keys.js";
import { decrypt, type Limits, reopen } from "../core/message.js";
import { pasted, strictOperation, text } from "../core/request.js";
import type { Message } from "../core/token.js";
import { GxtError, inField } from "../error.js";
import type { Item, TradeResponse } from "../trade/advisory.js";
import { alreadySettled } from "../trade/checks.js";
import { accepted } from "../trade/settle.js";
import { readOrder, readResponse } from "../trade/shapes.js";
import { placesOf } from "./answer.js";
import { findTrade, responseMark, usedResponse } from "./history.js";
import { itemsIn, summed } from "./items.js";
import { readFor } from "./messages.js";
import { contactOf, identityOf, peerOf, type Profile, type Trade } from "./profile.js";
import { readState } from "./state.js";
import { type Step, step, withFinished } from "./step.js";

export const settle = strictOperation({ state: text, token: pasted }, (request, settings): Step<Value> => {
  const profile = readState(request.state, settings);
  const seller = identityOf(profile, settings);
  const message = inField("token", () => readFor("answer", request.token, seller, settings));
  const response = readResponse(inField("token", () => decrypt(message, seller, undefined, settings)).payload);
  const open = openOrderFor(profile, message);
  if (open === "settled") throw alreadySettled("response");
  if (open === "unknown") throw new GxtError("invalid parent", "this answers no order that was made here");

  const { trade, add } = settlement(open, message, response, seller, settings);
  return step(withFinished(profile, trade, contactOf(profile, open)!), { id: trade.id, add });
});

/** The order that `answer` would settle, which must have been made for its signer. */
export function openOrderFor(profile: Profile, answer: Message): Trade | "settled" | "unknown" {
  if (usedResponse(profile, answer.id)) return "settled";
  const trade = answer.parent === null ? undefined : findTrade(profile, answer.parent, "seller");
  if (!trade) return answer.parent !== null && profile.settled.includes(answer.parent) ? "settled" : "unknown";
  if (!samePeer(answer.signer, peerOf(contactOf(profile, trade)!))) {
    throw new GxtError("wrong sender", "the answer is not from the buyer whom the order was made for");
  }
  return trade.status === "open" ? trade : "settled";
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
      // Anyone can point an answer that gxt wrote at a second, equal order.
      response: answer.box.parent === undefined ? responseMark(answer.id) : undefined,
    },
    add: summed([...itemsIn(taken, "Wanted"), ...itemsIn(left, "Offered")]),
  };
}
