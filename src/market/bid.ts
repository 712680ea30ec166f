// The taker commits first, with a bid: an ordinary order to the lister, whose requests name the lots.
import * as v from "valibot";
import { structToValue, type Value } from "../codec/value.js";
import { type Identity, samePeer } from "../core/keys.js";
import { anyValue, optional, pasted, strictOperation, text, wholeNumber } from "../core/request.js";
import { readToken } from "../core/search.js";
import type { Settings } from "../core/settings.js";
import type { Card } from "../core/token.js";
import { GxtError, inField } from "../error.js";
import type { DraftOrder, Item } from "../trade/advisory.js";
import { spellingOf, summed } from "../trade/items.js";
import * as schema from "../trade/schema.js";
import { exactItems, invalidTrade, MAX_AMOUNT } from "../trade/shapes.js";
import { findContact, metaField } from "../trader/cards.js";
import { withIntroduced } from "../trader/contacts.js";
import { Bag, type Holdings, holdings } from "../trader/holdings.js";
import { meaningful, placeOrder } from "../trader/offer.js";
import { identityOf } from "../trader/profile.js";
import { readState } from "../trader/state.js";
import type { Step } from "../trader/step.js";
import { type Listing, listingIn, type Lot, MAX_LOTS, times } from "./listing.js";
import { paymentFor } from "./payment.js";

interface Entry {
  lot: Lot<Value>;
  count: number;
  pay?: Item<Value>[];
  place: string;
}

const entriesShape = schema.later(() => {
  const count = v.optional(schema.wholeNumber(1, MAX_AMOUNT), 1);
  const entry = schema.struct({ id: schema.text, count, pay: v.optional(exactItems) }, true);
  return v.pipe(schema.list(entry, MAX_LOTS), v.minLength(1, "must not be empty"));
});

export const bid = strictOperation(
  { state: text, token: pasted, lots: anyValue, have: holdings, note: optional(text), now: optional(wholeNumber(0)) },
  (request, settings): Step<Value> => {
    const before = readState(request.state, settings);
    const { card, listing } = inField("token", () =>
      readListing(request.token, identityOf(before, settings), settings),
    );
    if ((request.now ?? 0) > (listing.Until ?? Infinity))
      throw invalidTrade("the listing", "has ended, and takes no new bid");
    const entries = readEntries(request.lots, listing);
    const { payments, remove } = payFor(entries, request.have);

    const Requests = entries.map(({ lot, count }, index) => ({
      Offered: payments[index],
      Wanted: summed(times(lot.Offered, count), spellingOf),
      Data: structToValue({ Listing: listing.Id, Lot: lot.Id, Count: count }),
    }));
    const order: DraftOrder<Value> = meaningful({ Requests, AllOrNothing: false, Note: request.note });
    const profile = withIntroduced(before, card);
    // A lister keeps no strangers, so every bid brings the card.
    return placeOrder(profile, { ...findContact(profile, card.signer)!, heard: false }, order, remove, settings);
  },
);

function readListing(
  pastedText: string,
  taker: Identity,
  { maxBytes }: Settings,
): { card: Card; listing: Listing<Value> } {
  const fits = (each: Card): boolean => !samePeer(each.signer, taker) && metaField(each, "Listing") !== undefined;
  const card = readToken<Card>(pastedText, { kinds: ["Id"], fits }, maxBytes);
  if (samePeer(card.signer, taker)) throw new GxtError("invalid request", "this is your own, and you cannot bid on it");
  const listing = listingIn(card.payload);
  if (!listing) throw invalidTrade("the card", "holds no listing");
  return { card, listing };
}

function readEntries(lots: Value, { Lots }: Listing<Value>): Entry[] {
  const left = Lots.map(({ Stock }) => Stock);
  return schema.read(entriesShape, lots, ["lots"], "invalid request").map(({ id, count, pay }, index) => {
    const place = `lots[${index}]`;
    const at = Lots.findIndex(({ Id }) => Id === id);
    if (at < 0) throw invalidTrade(`${place}.id`, "is not a lot of this listing");
    if ((left[at] -= count) < 0) throw invalidTrade(`${place}.count`, `is above the lot's Stock of ${Lots[at].Stock}`);
    if ([...Lots[at].Offered, ...(pay ? [] : Lots[at].Prices.flat())].some(({ Amount }) => Amount * count > MAX_AMOUNT))
      throw invalidTrade(`${place}.count`, `takes an amount past ${MAX_AMOUNT}`);
    return { lot: Lots[at], count, pay, place };
  });
}

/** What each entry offers, and what that takes out of the inventory. */
function payFor(entries: Entry[], have: Holdings): { payments: Item<Value>[][]; remove: Item<Value>[] } {
  const ids = entries.flatMap(({ lot, pay }) => pay ?? lot.Prices.flat()).map(({ Id }) => Id);
  const bag = have === "unchecked" ? "unchecked" : new Bag(have, ids);
  const take = (items: Item<Value>[], place: string): Item<Value>[] =>
    bag === "unchecked" ? items : items.flatMap((item, index) => bag.take(item, () => `${place}.pay[${index}]`));

  // What the player chose is set aside first, so that no other entry's price takes it.
  const chosen = entries.flatMap(({ pay = [], place }) => take(pay, place));
  const found = entries.map((entry) =>
    entry.pay ? [] : summed(take(firstPayable(entry, bag), entry.place), spellingOf),
  );
  return {
    payments: entries.map(({ pay }, index) => pay ?? found[index]),
    remove: summed([...chosen, ...found.flat()], spellingOf),
  };
}

function firstPayable({ lot, count, place }: Entry, bag: Bag | "unchecked"): Item<Value>[] {
  if (lot.Prices.length === 0)
    throw new GxtError("invalid request", `${place} is a lot with no price; give pay to make an offer`);
  for (const price of lot.Prices) {
    const payment = paymentFor(times(price, count), bag, place);
    if (payment) return payment;
  }
  throw new GxtError("not enough items", `${place} has no price that the player can pay`);
}
