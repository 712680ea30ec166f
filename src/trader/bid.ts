// The taker commits first, with a bid on someone's listing.
import type { Value } from "../codec/value.js";
import { type Identity, samePeer } from "../core/keys.js";
import { readToken } from "../core/one-token.js";
import { anyValue, optional, pasted, seconds, strictOperation, text } from "../core/request.js";
import type { Settings } from "../core/settings.js";
import type { Card } from "../core/token.js";
import { GxtError, inField } from "../error.js";
import { draftBid } from "../market/bid.js";
import { hasEnded, type Listing, listingIn } from "../market/listing.js";
import { invalidTrade } from "../trade/shapes.js";
import { findContact, metaField } from "./cards.js";
import { withMet } from "./contacts.js";
import { holdings } from "./holdings.js";
import { meaningful, placeOrder } from "./offer.js";
import { identityOf } from "./own-key.js";
import { readState } from "./state.js";
import type { Step } from "./step.js";

export const bid = strictOperation(
  { state: text, token: pasted, lots: anyValue, have: holdings, note: optional(text), now: optional(seconds) },
  (request, settings): Step<Value> => {
    const before = readState(request.state, settings);
    const { card, listing } = inField("token", () =>
      readListing(request.token, identityOf(before, settings), settings),
    );
    if (hasEnded(listing, request.now)) throw invalidTrade("the listing", "has ended, and takes no new bid");
    const { Requests, remove } = draftBid(listing, request.lots, request.have);
    const draft = meaningful({ Requests, AllOrNothing: false, Note: request.note });
    const profile = withMet(before, card);
    // A lister keeps no strangers, so every bid brings the card.
    return placeOrder(profile, { ...findContact(profile, card.signer)!, heard: false }, { draft, remove }, settings);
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
