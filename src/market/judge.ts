// The lister's side of a bid. Everything is judged by the lister's own stored listing, never by what the bid claims.
import { type Value, wholeValue } from "../codec/value.js";
import type { Settings } from "../core/settings.js";
import type { TradeOrder, TradeRequest } from "../trade/advisory.js";
import { totals } from "../trade/items.js";
import { invalidTrade } from "../trade/shapes.js";
import type { Stall } from "../trader/answer.js";
import { type Profile, type Sold, type StoredListing, withoutSold } from "../trader/profile.js";
import { type Lot, times } from "./listing.js";
import { statusOf, storedListing } from "./own-listings.js";
import { isExactly } from "./payment.js";

export interface Verdict {
  bid: {
    listing: string;
    /** The ids of the requests that can be accepted blindly, all together. */
    fair: string[];
  };
  /** What is wrong with the first request that is not written as a bid on that listing. */
  bid_error?: string;
}

function dataField({ Data }: TradeRequest<Value>, name: "Listing" | "Lot" | "Count"): Value | undefined {
  return Data instanceof Map ? Data.get(name) : undefined;
}

function listingNamedBy(request: TradeRequest<Value>, { listings = [] }: Profile): StoredListing | undefined {
  const named = dataField(request, "Listing");
  return listings.find(({ id }) => id === named);
}

/** The first of the trader's own listings that the order names. */
function listingBidOn(profile: Profile, { Requests }: TradeOrder<Value>): StoredListing | undefined {
  return Requests.map((request) => listingNamedBy(request, profile)).find(Boolean);
}

const placeOfLot = (request: TradeRequest<Value>, lots: Lot<Value>[]): number =>
  lots.findIndex(({ Id }) => Id === dataField(request, "Lot"));

/** Undefined unless the order bids on the trader's own listing. Nothing is fair in an order that is not `answerable`. */
export function judge(
  profile: Profile,
  order: TradeOrder<Value>,
  answerable: boolean,
  settings: Settings,
): Verdict | undefined {
  const stored = listingBidOn(profile, order);
  if (!stored) return undefined;
  const lots = storedListing(stored, settings)?.Lots;
  if (!lots) return { bid: { listing: stored.id, fair: [] } };

  const left = answerable && statusOf(stored) === "open" ? [...stored.left] : [];
  const fair: string[] = [];
  let fault: string | undefined;
  order.Requests.forEach((request, index) => {
    const claim = readClaim(request, stored, lots);
    if (typeof claim === "string") return void (fault ??= invalidTrade(`Requests[${index}]`, claim).message);
    const { place, count } = claim;
    if (!(left[place] >= count) || !isExactly(request.Wanted, times(lots[place].Offered, count))) return;
    if (!lots[place].Prices.some((price) => isExactly(request.Offered, times(price, count)))) return;
    left[place] -= count;
    fair.push(request.Id);
  });
  const isAllowed = !order.AllOrNothing || fair.length === order.Requests.length;
  return { bid: { listing: stored.id, fair: isAllowed ? fair : [] }, bid_error: fault };
}

/** Which lot the request is for and how often, or why it is malformed. */
function readClaim(
  request: TradeRequest<Value>,
  { id }: StoredListing,
  lots: Lot<Value>[],
): { place: number; count: number } | string {
  const [place, count] = [placeOfLot(request, lots), wholeValue(dataField(request, "Count") ?? null)];
  if (dataField(request, "Listing") !== id) return "does not name the listing as its Data.Listing";
  if (place < 0) return "does not name a lot of the listing as its Data.Lot";
  if (typeof count !== "number" || count < 1) return "needs a whole number of at least 1 as its Data.Count";
  if ([...request.Offered, ...request.Wanted].some(({ Amount }) => Amount === 0)) return "has an Amount of 0";
  return { place, count };
}

/** How many lots' worth of goods an accepted request takes. A haggler's own Count could say anything. */
function lotsTaken({ Wanted }: TradeRequest<Value>, { Offered }: Lot<Value>): number {
  const wanted = totals(Wanted);
  const shares = Array.from(totals(Offered), ([identity, { Amount }]) => (wanted.get(identity)?.Amount ?? 0) / Amount);
  return Math.ceil(Math.max(...shares));
}

export const stall: Stall = {
  isBid: (profile, order) => listingBidOn(profile, order) !== undefined,

  sell(profile, taken, settings) {
    const sold = (profile.listings ?? []).flatMap((stored): Sold[] => {
      const requests = taken.filter((request) => listingNamedBy(request, profile) === stored);
      const lots = (requests.length > 0 && storedListing(stored, settings)?.Lots) || [];
      return requests.flatMap((request) => {
        const lot = placeOfLot(request, lots);
        return lot < 0 ? [] : [{ listing: stored.id, lot, count: lotsTaken(request, lots[lot]) }];
      });
    });
    return {
      listings: profile.listings?.map((each) => withoutSold(each, sold)),
      sold: sold.length > 0 ? sold : undefined,
    };
  },
};
