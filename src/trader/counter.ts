// Declines an order and makes one the other way, in one step.
import type { Value } from "../codec/value.js";
import { anyValue, flag, optional, pasted, seconds, strictOperation, text } from "../core/request.js";
import { alreadySettled } from "../trade/checks.js";
import { readExactDraft } from "../trade/shapes.js";
import { answered, DECLINE, receive } from "./answer.js";
import { findContact } from "./cards.js";
import { withMet } from "./contacts.js";
import { cost, holdings } from "./holdings.js";
import { earlierAnswer, writeAnswer } from "./incoming.js";
import { stockKeeper } from "./listings.js";
import { meaningful, placeOrder } from "./offer.js";
import { identityOf } from "./own-key.js";
import { stateIsFull } from "./room.js";
import { readState } from "./state.js";
import { type Step, toSend } from "./step.js";
import { withSales } from "./stock.js";

export const counter = strictOperation(
  {
    state: text,
    token: pasted,
    order: anyValue,
    have: holdings,
    note: optional(text),
    now: optional(seconds),
    after_decline: optional(flag),
  },
  (request, settings): Step<Value> => {
    const received = receive(readState(request.state, settings), request.token, settings);
    const { message, bid } = received;
    const earlier = earlierAnswer(received.profile, message);
    const isCountered = received.profile.trades.some(
      ({ counters, status }) => counters === message.id && status === "open",
    );
    if (earlier && (earlier.status !== "declined" || !request.after_decline || isCountered))
      throw alreadySettled("order");
    // The decline might be of an order that was declined before, and countered then.
    if (received.profile.skipped) throw stateIsFull();
    const draft = meaningful(readExactDraft(request.order));
    const remove = cost(draft.Requests, draft.Requests, "Offered", request.have);

    const met = withMet(received.profile, received.companions().card ?? message, received.compact);
    const [declined, { send = [] }] = earlier
      ? [
          met,
          { send: toSend(met, earlier.token ?? writeAnswer(earlier, received, identityOf(met, settings), settings)) },
        ]
      : answered(
          { ...received, profile: met, seller: findContact(met, message.signer) },
          DECLINE,
          request.note,
          settings,
        );

    // The goods are out of play from now on, so no other bid may count on them.
    const sell = bid && stockKeeper(bid, declined, settings);
    const sold = draft.Requests.flatMap(({ Offered }, place) =>
      (sell?.(Offered, bid!.order.Requests) ?? []).map((sale) => ({ ...sale, request: place })),
    );
    const result = placeOrder(
      { ...declined, listings: withSales(declined.listings, sold) },
      findContact(declined, message.signer)!,
      { draft, remove, sold: sold.length > 0 ? sold : undefined, counters: message.id },
      settings,
    );
    return { ...result, send: [...send, ...result.send] };
  },
);
