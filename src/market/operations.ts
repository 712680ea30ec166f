// The trader's read, list and answer, with what the market adds to each.
import type { Value } from "../codec/value.js";
import { pasted, strictOperation, text } from "../core/request.js";
import { GxtError } from "../error.js";
import { answerAt } from "../trader/answer.js";
import * as trader from "../trader/list.js";
import * as reading from "../trader/read.js";
import { readState } from "../trader/state.js";
import { judge, stall, type Verdict } from "./judge.js";
import { type Listing, listingIn } from "./listing.js";
import { type ListingStatus, listingToSend, statusOf, storedListing } from "./own-listings.js";

interface OnCard<Data> {
  listing?: Listing<Data>;
  /** Why the card's listing cannot be read. */
  listing_error?: string;
}

export type Found<Data> =
  | Exclude<reading.Found<Data>, { type: "card" | "order" }>
  | (Extract<reading.Found<Data>, { type: "card" }> & OnCard<Data>)
  | (Extract<reading.Found<Data>, { type: "order" }> & Partial<Verdict>);

export interface OwnListing<Data, Left = Record<string, number>> {
  id: string;
  status: ListingStatus;
  listing: Listing<Data>;
  /** The stock, by the lot's id. */
  left: Left;
  send: string[];
}

export interface Overview<Data, Left = Record<string, number>> extends trader.Overview<Data> {
  /** The newest first. */
  listings: OwnListing<Data, Left>[];
}

export const answer = answerAt(stall);

export const read = strictOperation({ state: text, text: pasted }, (request, settings): { found: Found<Value>[] } => {
  const profile = readState(request.state, settings);
  const found = reading.foundIn(request.text, profile, settings).map((each): Found<Value> => {
    if (each.type === "card") return { ...each, ...onCard(each.meta) };
    if (each.type !== "order") return each;
    return { ...each, ...judge(profile, each.order, each.status === "open" && !each.withdrawn, settings) };
  });
  return { found };
});

function onCard(meta: Value): OnCard<Value> {
  try {
    return { listing: listingIn(meta) };
  } catch (error) {
    if (!(error instanceof GxtError)) throw error;
    return { listing_error: error.message };
  }
}

export const list = strictOperation({ state: text }, (request, settings): Overview<Value, Map<string, number>> => {
  const profile = readState(request.state, settings);
  const listings = (profile.listings ?? []).flatMap((stored) => {
    const listing = storedListing(stored, settings);
    if (!listing) return [];
    const left = new Map(listing.Lots.map(({ Id }, place) => [Id, stored.left[place]]));
    return [
      { id: stored.id, status: statusOf(stored), listing, left, send: listingToSend(profile, listing, stored.card!) },
    ];
  });
  return { ...trader.overviewOf(profile, settings), listings: listings.reverse() };
});
