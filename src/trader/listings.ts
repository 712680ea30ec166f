// A trader's own listings, read out of their stored cards, and the bids on them.
import { writeJson } from "../codec/json-write.js";
import type { Value } from "../codec/value.js";
import { Cache } from "../core/cache.js";
import { readToken } from "../core/one-token.js";
import type { Settings } from "../core/settings.js";
import type { Card } from "../core/token.js";
import { headline } from "../market/headline.js";
import { namedIn, type Offering, placeOfLot, type Reason, underListedNames } from "../market/judge.js";
import { hasEnded, type Listing, listingIn } from "../market/listing.js";
import { type LotIn, type Sale, sellLots } from "../market/stock.js";
import type { Item, TradeOrder, TradeRequest } from "../trade/advisory.js";
import type { StandIn } from "../trade/bag.js";
import { identifyWithNames, namesAgree } from "../trade/items.js";
import { inState } from "./own-key.js";
import type { Profile, StoredListing } from "./profile.js";
import { toSend } from "./step.js";
import { isClosed } from "./stock.js";

export type ListingStatus = "open" | "sold out" | "unlisted" | "ended";

const listings = new Cache<Listing<Value> | undefined>(256, (listing) => writeJson(listing ?? null).length);

export function storedListing({ card }: StoredListing, { maxBytes }: Settings): Listing<Value> | undefined {
  if (card === undefined) return undefined;
  return listings.get(`${maxBytes} ${card}`, () =>
    inState(() => listingIn(readToken<Card>(card, { kinds: ["Id"] }, maxBytes).payload)),
  );
}

export function statusOf(stored: StoredListing, now: number | undefined, settings: Settings): ListingStatus {
  if (stored.unlisted) return "unlisted";
  if (now !== undefined && hasEnded(storedListing(stored, settings) ?? {}, now)) return "ended";
  return isClosed(stored) ? "sold out" : "open";
}

export function listingToSend(profile: Profile, listing: Listing<Value>, card: string): string[] {
  return [headline(listing, profile.chat_limit), ...toSend(profile, card)];
}

function offeringOf(stored: StoredListing, settings: Settings): Offering {
  return { listing: storedListing(stored, settings) ?? { Id: stored.id, Lots: [] }, left: [...stored.left] };
}

/** An order that names one of the trader's own listings. */
export interface Bid {
  stored: StoredListing;
  offering: Offering;
  /** The order, with its goods under the lister's own names. */
  order: TradeOrder<Value>;
}

/** Undefined unless the order is a bid. It is one on the first of the trader's listings that it names. */
export function asBid(order: TradeOrder<Value>, { listings = [] }: Profile, settings: Settings): Bid | undefined {
  const namedBy = (request: TradeRequest<Value>): StoredListing | undefined =>
    listings.find(({ id }) => id === namedIn(request, "Listing"));
  const stored = order.Requests.map(namedBy).find(Boolean);
  if (!stored) return undefined;
  const offering = offeringOf(stored, settings);
  const Requests = order.Requests.map((request) => {
    const other = namedBy(request) ?? stored;
    return underListedNames(request, (other === stored ? offering : offeringOf(other, settings)).listing);
  });
  return { stored, offering, order: { ...order, Requests } };
}

/** Why no bid on this listing is fair now. A state that has skipped a record takes no bid again. */
export function whyClosed(
  { stored }: Bid,
  profile: Profile,
  now: number | undefined,
  settings: Settings,
): Reason | undefined {
  const status = profile.skipped ? "unlisted" : statusOf(stored, now, settings);
  return status === "unlisted" || status === "ended" ? status : undefined;
}

/** Keeps a bid on one lot from taking an item that has a name of its own, or that another lot sells. */
export function standInFor(bid: Bid, { listings = [] }: Profile, settings: Settings): StandIn {
  let listed: Set<string> | undefined;
  const listedGoods = (): string[] =>
    listings
      .filter((stored) => !isClosed(stored))
      .flatMap((stored) => offeringOf(stored, settings).listing.Lots.filter((_, place) => stored.left[place] > 0))
      .flatMap(({ Offered }) => Offered.filter((item) => (item.DisplayName ?? item.Description) !== undefined))
      .map(identifyWithNames);
  return (stack, item) =>
    (bid.stored.renames || namesAgree(stack, item)) &&
    !(listed ??= new Set(listedGoods())).has(identifyWithNames(stack));
}

/** Gives a function that says what some goods take from the stock. Each call goes on from the stock that is then left. */
export function stockKeeper(
  bid: Bid,
  { listings = [] }: Profile,
  settings: Settings,
): (goods: Item<Value>[], namedBy: TradeRequest<Value>[]) => Sale[] {
  const own = offeringOf(bid.stored, settings);
  let all: Offering[] | undefined;
  const offerings = (): Offering[] =>
    (all ??= [
      own,
      ...listings.filter((each) => each !== bid.stored && !isClosed(each)).map((each) => offeringOf(each, settings)),
    ]);
  return (goods, namedBy) => {
    const named = namedBy.flatMap((request): LotIn[] => {
      const id = namedIn(request, "Listing");
      const offering = id === own.listing.Id ? own : offerings().find(({ listing }) => listing.Id === id);
      const place = offering ? placeOfLot(request, offering.listing) : -1;
      return place < 0 ? [] : [[offering!, place]];
    });
    return sellLots(goods, named, offerings);
  };
}
