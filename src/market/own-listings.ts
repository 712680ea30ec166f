// A trader's own listings, as the state keeps them. A listing locks nothing: two takers could both receive its items.
import { toHex } from "../codec/hex.js";
import { structToValue, type Value } from "../codec/value.js";
import { cardOf } from "../core/operations.js";
import { anyValue, strictOperation, text } from "../core/request.js";
import { readToken } from "../core/search.js";
import type { Settings } from "../core/settings.js";
import type { Card } from "../core/token.js";
import { GxtError, inField } from "../error.js";
import type { Item } from "../trade/advisory.js";
import { summed } from "../trade/items.js";
import { cardMeta, claimedName } from "../trader/cards.js";
import { Bag, holdings } from "../trader/holdings.js";
import { ownCard } from "../trader/own.js";
import { identityOf, inState, type Profile, type StoredListing } from "../trader/profile.js";
import { readState } from "../trader/state.js";
import { growingStep, type Step, step, toSend } from "../trader/step.js";
import { headline } from "./headline.js";
import { type DraftListing, isAny, type Listing, listingIn, readDraftListing, times, type Want } from "./listing.js";

const MAX_OPEN_LISTINGS = 20;
/** Of older closed listings only the id stays, so that a late bid can still be declined. */
const KEPT_CLOSED_LISTINGS = 20;

export type ListingStatus = "open" | "sold out" | "unlisted";

export function statusOf({ left, unlisted }: StoredListing): ListingStatus {
  return unlisted ? "unlisted" : left.some((stock) => stock > 0) ? "open" : "sold out";
}

export function storedListing({ card }: StoredListing, { maxBytes }: Settings): Listing<Value> | undefined {
  return card === undefined
    ? undefined
    : inState(() => listingIn(readToken<Card>(card, { kinds: ["Id"] }, maxBytes).payload));
}

export function listingToSend(profile: Profile, listing: Listing<Value>, card: string): string[] {
  return [headline(listing, profile.chat_limit), ...toSend(profile, card)];
}

export const post = strictOperation(
  { state: text, listing: anyValue, have: holdings },
  (request, settings): Step<Value> => {
    const profile = readState(request.state, settings);
    const earlier = profile.listings ?? [];
    if (earlier.filter((each) => statusOf(each) === "open").length >= MAX_OPEN_LISTINGS)
      throw new GxtError("too large", `at most ${MAX_OPEN_LISTINGS} listings may be open; unlist one first`);
    const listing = withIds(readDraftListing(request.listing), settings);
    if (request.have !== "unchecked") {
      const bag = new Bag(
        request.have,
        listing.Lots.flatMap(({ Offered }) => Offered.map(({ Id }) => Id)),
      );
      listing.Lots.forEach(({ Offered, Stock }, lot) =>
        times(Offered, Stock).forEach((item, index) =>
          bag.take(item, () => `Lots[${lot}].Offered[${index}], times Stock,`),
        ),
      );
    }

    const meta = structToValue({ ...cardMeta(claimedName(ownCard(profile, settings))), Listing: listing });
    const card = inField("listing", () => cardOf(identityOf(profile, settings), meta, settings));
    const stored = { id: listing.Id, card, left: listing.Lots.map(({ Stock }) => Stock) };
    return growingStep(
      { ...profile, listings: [...forgetOldest(earlier), stored] },
      {
        id: listing.Id,
        send: listingToSend(profile, listing, card),
        expect: summed(listing.Lots.flatMap(({ Prices }) => Prices.flat().map(plainItem))),
      },
    );
  },
);

function plainItem(want: Want<Value>): Item<Value> {
  return isAny(want) ? { Id: want.Id, DisplayName: want.DisplayName, Attributes: [], Amount: want.Amount } : want;
}

function withIds(draft: DraftListing<Value>, settings: Settings): Listing<Value> {
  const given = draft.Lots.map(({ Id }) => Id);
  let serial = 0;
  const newId = (): string => (given.includes(String(++serial)) ? newId() : String(serial));
  const Lots = draft.Lots.map(({ Id, ...lot }) => ({ Id: Id ?? newId(), ...lot }));
  return { Id: toHex(settings.random().subarray(0, 8)), ...draft, Lots };
}

function forgetOldest(listings: StoredListing[]): StoredListing[] {
  const old = new Set(listings.filter((each) => statusOf(each) !== "open").slice(0, -KEPT_CLOSED_LISTINGS));
  return listings.map((each) => (old.has(each) ? { id: each.id, left: [], unlisted: true } : each));
}

export const unlist = strictOperation({ state: text, id: text }, (request, settings): Step<Value> => {
  const profile = readState(request.state, settings);
  const id = request.id.trim().toLowerCase();
  if (!profile.listings?.some((each) => each.id === id))
    throw new GxtError("invalid request", "id is not that of a listing posted here");
  const listings = profile.listings.map((each) => (each.id === id ? { ...each, unlisted: true } : each));
  return step({ ...profile, listings }, { id });
});
