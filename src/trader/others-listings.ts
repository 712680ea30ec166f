// Someone else's card, and what its listing is to this player.
import type { Value } from "../codec/value.js";
import type { Limits } from "../core/message.js";
import type { Settings } from "../core/settings.js";
import type { Card } from "../core/token.js";
import { GxtError } from "../error.js";
import { namedIn } from "../market/judge.js";
import { hasEnded, type Listing, listingIn } from "../market/listing.js";
import { amountsOf, covers } from "../market/payment.js";
import { Bag, type Holdings } from "../trade/bag.js";
import { findContact } from "./cards.js";
import type { CardContent, Found } from "./found.js";
import { termsOf } from "./terms.js";
import type { Profile } from "./profile.js";

export function shownCard(
  card: Card,
  profile: Profile,
  now: number | undefined,
  settings: Settings & Limits,
): CardContent<Value> {
  const content = { type: "card", meta: card.payload } as const;
  let listing: Listing<Value> | undefined;
  try {
    listing = listingIn(card.payload);
  } catch (error) {
    if (!(error instanceof GxtError)) throw error;
    return { ...content, listing_error: error.message };
  }
  if (!listing) return content;

  // Anyone can copy a listing's Id, so only the bids that went to this signer count.
  const lister = findContact(profile, card.signer);
  const open_bids = profile.trades
    .filter(({ status, contact }) => status === "open" && contact === lister?.id)
    .filter((trade) =>
      termsOf(trade, profile, settings)?.order.Requests.some((each) => namedIn(each, "Listing") === listing.Id),
    )
    .map(({ id }) => id);
  return { ...content, listing, open_bids, ended: hasEnded(listing, now) || undefined };
}

/** Gives each listing in `found` its `payable`. */
export function markPayable(found: Found<Value>[], have: Holdings): void {
  const cards = found.flatMap((entry) => (entry.type === "card" && entry.listing ? [entry] : []));
  const bag = new Bag(
    have,
    cards.flatMap(({ listing }) => listing!.Lots.flatMap(({ Prices }) => Prices.flat())),
  );
  const held = amountsOf(bag.left());
  for (const card of cards)
    card.payable = card.listing!.Lots.map(({ Prices }) =>
      Prices.flatMap((price, place) => (bag.isUnchecked || covers(held, amountsOf(price)) ? [place] : [])),
    );
}
