// Whether a bid is fair. Everything is judged by the lister's own listing, never by what the bid claims.
import { type Value, wholeValue } from "../codec/value.js";
import type { Item, TradeOrder, TradeRequest } from "../trade/advisory.js";
import { identify, namesOf } from "../trade/items.js";
import { invalidTrade } from "../trade/shapes.js";
import { type Listing, type Lot, times } from "./listing.js";
import { isExactly } from "./payment.js";

export type Reason = "withdrawn" | "ended" | "unlisted" | "stock" | "goods" | "price" | "malformed";

export const REASONS_IN_WORDS: Record<Reason, string> = {
  withdrawn: "its sender has asked for it to be declined",
  ended: "the listing is past its end",
  unlisted: "the listing is closed",
  stock: "too few are left",
  goods: "it asks for other items than were listed",
  price: "it pays none of the listed prices",
  malformed: "it is not written as a bid on that listing",
};

export interface JudgedRequest<Data> {
  id: string;
  /** Why the request is not fair. */
  reason?: Reason;
  /** The lister's own lot that the request names. */
  lot?: Lot<Data>;
}

export interface Verdict<Data> {
  bid: {
    listing: string;
    /** The ids of the requests that can be accepted blindly, all together. */
    fair: string[];
    requests: JudgedRequest<Data>[];
  };
  /** What is wrong with the first request that is not written as a bid on that listing. */
  bid_error?: string;
}

/** A listing as its lister knows it now. */
export interface Offering {
  listing: Pick<Listing<Value>, "Id" | "Lots">;
  /** The stock of each lot, by its place. */
  left: number[];
}

export function namedIn(
  { Data }: Pick<TradeRequest<Value>, "Data">,
  name: "Listing" | "Lot" | "Count",
): Value | undefined {
  return Data instanceof Map ? Data.get(name) : undefined;
}

/** The place of the lot of this listing that the request names, or -1. */
export function placeOfLot(request: TradeRequest<Value>, { Id, Lots }: Offering["listing"]): number {
  const named = namedIn(request, "Lot");
  return namedIn(request, "Listing") === Id ? Lots.findIndex((lot) => lot.Id === named) : -1;
}

/**
 * @param closed Why nothing is fair, if that is so.
 * @param deliver Sets aside the goods of a request that is otherwise fair, or gives false if the lister lacks them.
 */
export function judge(
  { Requests, AllOrNothing }: TradeOrder<Value>,
  { listing, left: stock }: Offering,
  closed: Reason | undefined,
  deliver: (request: TradeRequest<Value>) => boolean = () => true,
): Verdict<Value> {
  const left = [...stock];
  let bid_error: string | undefined;

  function reasonAgainst(request: TradeRequest<Value>, index: number, place: number): Reason | undefined {
    const count = wholeValue(namedIn(request, "Count") ?? null) as number;
    // A listing that was closed long ago has no lots left to name.
    const fault = listing.Lots.length > 0 ? faultOf(request, listing.Id, place, count) : undefined;
    if (fault) bid_error ??= invalidTrade(`Requests[${index}]`, fault).message;
    if (closed ?? fault) return closed ?? "malformed";
    const { Offered, Prices } = listing.Lots[place];
    if (left[place] < count) return "stock";
    if (!isExactly(request.Wanted, times(Offered, count))) return "goods";
    if (!Prices.some((price) => isExactly(request.Offered, times(price, count)))) return "price";
    if (!deliver(request)) return "stock";
    left[place] -= count;
    return undefined;
  }

  const requests = Requests.map((request, index): JudgedRequest<Value> => {
    const place = placeOfLot(request, listing);
    return { id: request.Id, reason: reasonAgainst(request, index, place), lot: listing.Lots[place] };
  });
  const spoiler = AllOrNothing ? requests.find(({ reason }) => reason)?.reason : undefined;
  for (const request of requests) request.reason ??= spoiler;
  const fair = requests.flatMap(({ id, reason }) => (reason ? [] : [id]));
  return { bid: { listing: listing.Id, fair, requests }, bid_error };
}

function faultOf(request: TradeRequest<Value>, listing: string, place: number, count: Value): string | undefined {
  if (namedIn(request, "Listing") !== listing) return "does not name the listing as its Data.Listing";
  if (place < 0) return "does not name a lot of the listing as its Data.Lot";
  if (typeof count !== "number" || count < 1) return "needs a whole number of at least 1 as its Data.Count";
  if ([...request.Offered, ...request.Wanted].some(({ Amount }) => Amount === 0)) return "has an Amount of 0";
  return undefined;
}

/** What a request asks for, under the lister's own names: a bid on the wolf Rex takes Rex, whatever it calls the wolf. */
export function underListedNames(request: TradeRequest<Value>, listing: Offering["listing"]): TradeRequest<Value> {
  const named = listing.Lots[placeOfLot(request, listing)]?.Offered ?? [];
  const count = wholeValue(namedIn(request, "Count") ?? null);
  const whole = typeof count === "number" ? times(named, count) : [];
  // Only a whole lot says how many of the wolves are Rex and how many Fang.
  const hasTwins = new Set(named.map(identify)).size < named.length;
  if (hasTwins && isExactly(request.Wanted, whole)) return { ...request, Wanted: whole };

  const Wanted = request.Wanted.map((item) => {
    const identity = identify(item);
    const among = (goods: Item<Value>[]): Item<Value> | undefined => {
      const same = goods.filter((each) => each.Id === item.Id && identify(each) === identity);
      return same.find((each) => namesOf(each) === namesOf(item)) ?? same[0];
    };
    const listed = among(named) ?? among(listing.Lots.flatMap(({ Offered }) => Offered));
    return listed ? { ...item, DisplayName: listed.DisplayName, Description: listed.Description } : item;
  });
  return { ...request, Wanted };
}
