// Posting and closing a listing. A listing locks nothing: two takers could both receive its items.
import { toHex } from "../codec/hex.js";
import { structToValue, type Value } from "../codec/value.js";
import { cardOf } from "../core/operations.js";
import { anyValue, optional, seconds, strictOperation, text } from "../core/request.js";
import type { Settings } from "../core/settings.js";
import { GxtError, inField } from "../error.js";
import { type DraftListing, isAny, type Listing, readDraftListing, times, type Want } from "../market/listing.js";
import type { Item } from "../trade/advisory.js";
import { Bag, type Holdings } from "../trade/bag.js";
import { namesAgree, summed } from "../trade/items.js";
import { cardMeta, claimedName } from "./cards.js";
import { holdings } from "./holdings.js";
import { listingToSend, statusOf } from "./listings.js";
import { identityOf, ownCard } from "./own-key.js";
import type { StoredListing } from "./profile.js";
import { stateIsFull } from "./room.js";
import { readState } from "./state.js";
import { type Step, step, stepIfRoom } from "./step.js";
import { forgetClosed } from "./stock.js";

const MAX_OPEN_LISTINGS = 20;
const KEPT_CLOSED_LISTINGS = 20;

export const post = strictOperation(
  { state: text, listing: anyValue, have: holdings, now: optional(seconds) },
  (request, settings): Step<Value> => {
    const profile = readState(request.state, settings);
    if (profile.skipped) throw stateIsFull();
    const earlier = profile.listings ?? [];
    const isOver = (stored: StoredListing): boolean => statusOf(stored, request.now, settings) !== "open";
    if (earlier.filter((each) => !isOver(each)).length >= MAX_OPEN_LISTINGS)
      throw new GxtError("too large", `at most ${MAX_OPEN_LISTINGS} listings may be open; unlist one first`);
    const listing = { ...withIds(readDraftListing(request.listing, request.now), settings), Posted: request.now };
    const { renames } = checkStock(listing, request.have);

    const meta = structToValue({ ...cardMeta(claimedName(ownCard(profile, settings))), Listing: listing });
    const card = inField("listing", () => cardOf(identityOf(profile, settings), meta, settings));
    const stored = { id: listing.Id, card, left: listing.Lots.map(({ Stock }) => Stock), renames };
    return stepIfRoom(
      { ...profile, listings: [...forgetClosed(earlier, profile.trades, isOver, KEPT_CLOSED_LISTINGS), stored] },
      {
        id: listing.Id,
        send: listingToSend(profile, listing, card),
        expect: summed(listing.Lots.flatMap(({ Prices }) => Prices.flat().map(plainItem))),
      },
    );
  },
);

/** Refuses a listing unless the player holds all of its stock, and says whether it gives any item another name. */
function checkStock({ Lots }: Listing<Value>, have: Holdings): Pick<StoredListing, "renames"> {
  const bag = new Bag(
    have,
    Lots.flatMap(({ Offered }) => Offered),
  );
  let renames: true | undefined;
  Lots.forEach(({ Offered, Stock }, lot) =>
    times(Offered, Stock).forEach((item, index) => {
      if (bag.takeAll([item], namesAgree)) return;
      bag.take(item, () => `Lots[${lot}].Offered[${index}], times Stock,`);
      renames = true;
    }),
  );
  return { renames };
}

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

export const unlist = strictOperation({ state: text, id: text }, (request, settings): Step<Value> => {
  const profile = readState(request.state, settings);
  const id = request.id.trim().toLowerCase();
  if (!profile.listings?.some((each) => each.id === id))
    throw new GxtError("invalid request", "id is not that of a listing posted here");
  const listings = profile.listings.map((each) => (each.id === id ? { ...each, unlisted: true } : each));
  return step({ ...profile, listings }, { id });
});
