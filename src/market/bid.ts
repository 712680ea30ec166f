// A bid is an ordinary order to the lister, whose requests name the lots.
import * as v from "valibot";
import { structToValue, type Value } from "../codec/value.js";
import { GxtError } from "../error.js";
import type { DraftOrder, Item } from "../trade/advisory.js";
import { Bag, type Holdings } from "../trade/bag.js";
import { spellingOf, summed } from "../trade/items.js";
import { anyString, integerIn, later, listOf, readShape, structOf } from "../trade/shape-parts.js";
import { invalidTrade, MAX_AMOUNT } from "../trade/shapes.js";
import { isAny, type Listing, type Lot, MAX_LOTS, times, type Want, wantShape } from "./listing.js";
import { choosePrices, itemsFor, type Price } from "./payment.js";

interface Entry {
  lot: Lot<Value>;
  count: number;
  pay?: Price;
  place: string;
}

const entriesShape = later(() => {
  const count = v.optional(integerIn(1, MAX_AMOUNT), 1);
  const pay = v.optional(listOf(wantShape(true, integerIn(0, MAX_AMOUNT))));
  return v.pipe(listOf(structOf({ id: anyString, count, pay }, true), MAX_LOTS), v.minLength(1, "must not be empty"));
});

/** The requests of a bid on `lots`, and what they take out of the inventory. */
export function draftBid(
  listing: Listing<Value>,
  lots: Value,
  have: Holdings,
): { Requests: DraftOrder<Value>["Requests"]; remove: Item<Value>[] } {
  const entries = readEntries(lots, listing);
  const bag = new Bag(
    have,
    entries.flatMap(({ lot, pay }) => pay ?? lot.Prices.flat()),
  );
  const taken = payFor(entries, bag);
  const Requests = entries.map(({ lot, count, pay }, index) => ({
    Offered: pay && !pay.some(isAny) ? (pay as Item<Value>[]) : summed(taken[index], spellingOf),
    Wanted: summed(times(lot.Offered, count), spellingOf),
    Data: structToValue({ Listing: listing.Id, Lot: lot.Id, Count: count }),
  }));
  return { Requests, remove: summed(taken.flat(), spellingOf) };
}

const isInRange = (wants: Want<Value>[]): boolean => wants.every(({ Amount }) => Amount <= MAX_AMOUNT);
const pastRange = (place: string): GxtError => invalidTrade(`${place}.count`, `takes an amount past ${MAX_AMOUNT}`);

function readEntries(lots: Value, { Lots }: Listing<Value>): Entry[] {
  const left = Lots.map(({ Stock }) => Stock);
  return readShape(entriesShape, lots, ["lots"], "invalid request").map(({ id, count, pay }, index) => {
    const place = `lots[${index}]`;
    const at = Lots.findIndex(({ Id }) => Id === id);
    if (at < 0) throw invalidTrade(`${place}.id`, "is not a lot of this listing");
    if ((left[at] -= count) < 0) throw invalidTrade(`${place}.count`, `is above the lot's Stock of ${Lots[at].Stock}`);
    if (!isInRange(times(Lots[at].Offered, count))) throw pastRange(place);
    return { lot: Lots[at], count, pay, place };
  });
}

/** The ways to pay for an entry that an order can hold. */
function pricesOf({ lot, count, place }: Entry): Price[] {
  if (lot.Prices.length === 0)
    throw new GxtError("invalid request", `${place} is a lot with no price; give pay to make an offer`);
  const prices = lot.Prices.map((price) => times(price, count)).filter(isInRange);
  if (prices.length === 0) throw pastRange(place);
  return prices;
}

/** For each entry, the items that leave. What is wanted exactly goes first, so that a want with Any cannot take it. */
function payFor(entries: Entry[], bag: Bag): Item<Value>[][] {
  const takeExact = (price: Price, place: string): Item<Value>[] =>
    price.flatMap((want, index) => (isAny(want) ? [] : bag.take(want, () => `${place}.pay[${index}]`)));

  // What the player chose is set aside first, so that no other entry's price takes it.
  const taken = entries.map(({ pay = [], place }) => takeExact(pay, place));
  const prices = choosePrices(
    entries.map((entry) => (entry.pay ? [entry.pay.filter(isAny)] : pricesOf(entry))),
    bag,
  );
  if (typeof prices === "number")
    throw new GxtError("not enough items", `${entries[prices].place} has no price that the player can pay`);
  prices.forEach((price, index) => taken[index].push(...takeExact(price, entries[index].place)));

  const open = prices.flatMap((price, index) => price.filter(isAny).map((want) => ({ want, index })));
  open.forEach(({ want, index }, at) => {
    const owed = open.slice(at).reduce((sum, other) => sum + (other.want.Id === want.Id ? other.want.Amount : 0), 0);
    taken[index].push(...bag.takeAll(itemsFor(want, owed, bag, entries[index].place))!);
  });
  return taken;
}
