// The buyer answers an order, once.
import type { Value } from "../codec/value.js";
import { type FieldReader, flag, optional, pasted, seconds, strictOperation, text, texts } from "../core/request.js";
import type { Settings } from "../core/settings.js";
import { GxtError, unlessRefused } from "../error.js";
import { judge, REASONS_IN_WORDS, type Verdict } from "../market/judge.js";
import type { Item, TradeRequest } from "../trade/advisory.js";
import { Bag, type Holdings } from "../trade/bag.js";
import { asksForBrief } from "../trade/brief.js";
import { alreadySettled, choose, placesOf } from "../trade/checks.js";
import { itemsIn, summed } from "../trade/items.js";
import { invalidTrade, readOrder } from "../trade/shapes.js";
import { claimedName, findContact } from "./cards.js";
import { cost, holdings, toRemove } from "./holdings.js";
import { type Companions, companionsOf, earlierAnswer, type Incoming, writeAnswer } from "./incoming.js";
import { asBid, type Bid, standInFor, stockKeeper, whyClosed } from "./listings.js";
import { identityOf } from "./own-key.js";
import type { Contact, Profile, Trade } from "./profile.js";
import { openFor } from "./purpose.js";
import { stateIsFull } from "./room.js";
import { readState } from "./state.js";
import { type Effects, fittingStep, type Step, step, toSend, withFinished } from "./step.js";
import { withSales } from "./stock.js";

/** An order that was pasted to be answered. */
export interface Received extends Incoming {
  profile: Profile;
  compact: boolean;
  /** Undefined for a stranger. A contact who was removed is found too. */
  seller?: Contact;
  bid?: Bid;
  /** Reads the rest of the pasted text, at the first call. */
  companions(): Companions;
}

/** The requests that are taken, and what leaves the inventory for them. */
interface Choice {
  ids: string[];
  remove: Item<Value>[];
}

export const DECLINE: Choice = { ids: [], remove: [] };

const accept: FieldReader<string[] | "fair"> = (value, name) => (value === "fair" ? value : texts(value, name));

export const answer = strictOperation(
  {
    state: text,
    token: pasted,
    accept,
    have: holdings,
    note: optional(text),
    only_fair: optional(flag),
    now: optional(seconds),
  },
  (request, settings): Step<Value> => {
    const received = receive(readState(request.state, settings), request.token, settings);
    const { profile, message } = received;
    if (earlierAnswer(profile, message)) throw alreadySettled("order");
    const choice =
      request.accept === "fair"
        ? fairChoice(received, request, settings)
        : namedChoice(received, { ...request, ids: request.accept }, settings);

    const recorded = (chosen: Choice): Step<Value> | undefined =>
      profile.skipped ? undefined : fittingStep(...answered(received, chosen, request.note, settings));
    const result = recorded(choice);
    if (result) return result;
    if (choice.ids.length > 0 && request.accept !== "fair") throw stateIsFull();
    // A decline must always work, or a stranger could strand honest bidders' payments by filling the state.
    const declined = choice.ids.length > 0 ? recorded(DECLINE) : undefined;
    return declined ?? step({ ...profile, skipped: true }, answered(received, DECLINE, request.note, settings)[1]);
  },
);

export function receive(profile: Profile, pastedText: string, settings: Settings): Received {
  const buyer = identityOf(profile, settings);
  const { message, payload, compact } = openFor("order", pastedText, buyer, settings);
  const seller = findContact(profile, message.signer);
  const order = isContact(seller) ? readOrder(payload) : unlessRefused(() => readOrder(payload));
  if (!order) throw notFromContact();
  let companions: Companions | undefined;
  return {
    ...{ profile, message, order, brief: asksForBrief(payload), compact, seller, bid: asBid(order, profile, settings) },
    companions: () => (companions ??= companionsOf(message, pastedText, buyer, settings)),
  };
}

const isContact = (contact: Contact | undefined): boolean => contact !== undefined && !contact.removed;

function notFromContact(): GxtError {
  return new GxtError("unknown contact", "the order is not from a contact; add its sender first");
}

/** Judges `requests` of a bid by the state and the time as they are now. */
function verdictOn(
  { profile, companions }: Received,
  bid: Bid,
  Requests: TradeRequest<Value>[],
  { now, deliver }: { now?: number; deliver?: (request: TradeRequest<Value>) => boolean },
  settings: Settings,
): Verdict<Value>["bid"] {
  const closed = companions().isWithdrawn ? "withdrawn" : whyClosed(bid, profile, now, settings);
  return judge({ ...bid.order, Requests }, bid.offering, closed, deliver).bid;
}

function fairChoice(received: Received, { have, now }: { have: Holdings; now?: number }, settings: Settings): Choice {
  const { bid, profile } = received;
  if (!bid) return DECLINE;
  const { Requests } = bid.order;
  const [bag, standIn] = [new Bag(have, itemsIn(Requests, "Wanted")), standInFor(bid, profile, settings)];
  const leaving: Item<Value>[] = [];
  function deliver({ Wanted }: TradeRequest<Value>): boolean {
    const taken = bag.takeAll(Wanted, standIn);
    leaving.push(...(taken ?? []));
    return taken !== undefined;
  }
  const { fair } = verdictOn(received, bid, Requests, { now, deliver }, settings);
  return fair.length > 0 ? { ids: fair, remove: toRemove(leaving, bag) } : DECLINE;
}

function namedChoice(
  received: Received,
  { ids, have, only_fair, now }: { ids: string[]; have: Holdings; only_fair?: boolean; now?: number },
  settings: Settings,
): Choice {
  const { bid, profile, seller } = received;
  if (ids.length === 0) return DECLINE;
  if (!bid && !isContact(seller)) throw notFromContact();
  const order = bid?.order ?? received.order;
  const { taken } = choose(order, ids, "accept");
  if (only_fair) {
    if (!bid) throw invalidTrade("the order", "is not fair, since it is no bid on a listing of yours");
    const { reason } = verdictOn(received, bid, taken, { now }, settings).requests.find((each) => each.reason) ?? {};
    if (reason) throw invalidTrade("the bid", `is not fair (${reason}): ${REASONS_IN_WORDS[reason]}`);
  }
  return { ids, remove: cost(order.Requests, taken, "Wanted", have, bid && standInFor(bid, profile, settings)) };
}

/** The profile with the answer recorded, and what the step does. */
export function answered(
  received: Received,
  { ids, remove }: Choice,
  note: string | undefined,
  settings: Settings,
): [Profile, Effects] {
  const { profile, message, seller, bid, brief } = received;
  const order = bid?.order ?? received.order;
  const { taken } = choose(order, ids, "accept");
  const sell = bid && taken.length > 0 ? stockKeeper(bid, profile, settings) : undefined;
  const sold = taken.flatMap((request) => sell?.(request.Wanted, [request]) ?? []);
  const card = seller ? undefined : unlessRefused(received.companions)?.card;
  const trade: Trade = {
    id: message.id,
    side: "buyer",
    contact: seller?.id ?? "",
    name: card && claimedName(card),
    status: taken.length > 0 ? "accepted" : "declined",
    taken: placesOf(taken, order),
    note,
    compact: received.compact || (seller?.compact ?? false),
    order: brief ? message.text : undefined,
    sold: sold.length > 0 ? sold : undefined,
  };
  const token = writeAnswer(trade, received, identityOf(profile, settings), settings);
  return [
    withFinished({ ...profile, listings: withSales(profile.listings, sold) }, { ...trade, token }, seller),
    { id: trade.id, remove, add: summed(itemsIn(taken, "Offered")), send: toSend(profile, token) },
  ];
}
