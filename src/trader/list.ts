// A trader's card, contacts, trades and listings, to be shown.
import type { Value } from "../codec/value.js";
import type { Limits } from "../core/message.js";
import { optional, seconds, strictOperation, text } from "../core/request.js";
import type { Settings } from "../core/settings.js";
import { effortFor } from "../core/verifier.js";
import type { Listing } from "../market/listing.js";
import type { Item, TradeOrder } from "../trade/advisory.js";
import { contactOf, type Person, showContact, showSelf } from "./cards.js";
import { oldTrades } from "./history.js";
import { type ListingStatus, listingToSend, statusOf, storedListing } from "./listings.js";
import { UNNAMED } from "./names.js";
import { ownCard } from "./own-key.js";
import { orderToSend } from "./own-order.js";
import { awaitsAnswer, type Contact, type Profile, type Side, type Status, type Trade } from "./profile.js";
import { shareUsed } from "./room.js";
import { readState } from "./state.js";
import { toSend } from "./step.js";
import { termsOf } from "./terms.js";

export interface ListedTrade<Data> {
  id: string;
  side: Side;
  /** The other side's id and name. The id is null for a stranger's bid, and for some trades of version 1. */
  contact: string | null;
  name: string;
  status: Status;
  /** What changed hands, or what an open order would exchange. Null for an old trade. */
  items: { give: Item<Data>[]; receive: Item<Data>[] } | null;
  /** The whole order, which shows what was declined too. */
  order?: TradeOrder<Data>;
  /** What this side wrote: the seller's order, or the buyer's answer. */
  token?: string;
  /** An open order or a buyer's answer, as chat messages. */
  send?: string[];
  /** How a profile of version 1 described the order. */
  summary?: string;
  /** When an order that is still unanswered was first withdrawn, in Unix seconds. */
  withdrawn_at?: number;
}

export interface OwnListing<Data, Left = Record<string, number>> {
  id: string;
  status: ListingStatus;
  listing: Listing<Data>;
  /** The stock, by the lot's id. */
  left: Left;
  send: string[];
}

export interface Overview<Data, Left = Record<string, number>> {
  /** Both are null only for a profile of version 1 that has no key. */
  card: string | null;
  me: Person | null;
  /** The card as chat messages. */
  send: string[];
  chat_limit: number;
  contacts: (Person & { card: string | null })[];
  /** Open orders, then finished trades, each from the newest. */
  trades: ListedTrade<Data>[];
  /** The newest first. */
  listings: OwnListing<Data, Left>[];
  /** How full the state is, from 0 to 1. */
  used: number;
}

export const list = strictOperation(
  { state: text, now: optional(seconds) },
  ({ state, now }, settings): Overview<Value, Map<string, number>> => {
    const profile = readState(state, settings);
    return {
      card: profile.card,
      me: profile.key === null ? null : showSelf(ownCard(profile, settings)),
      send: profile.card === null ? [] : toSend(profile, profile.card),
      chat_limit: profile.chat_limit,
      contacts: profile.contacts
        .filter(({ removed }) => !removed)
        .map((contact) => ({ ...showContact(contact), card: contact.card })),
      trades: listedTrades(profile, { ...settings, effort: effortFor(settings.maxBytes) }),
      listings: ownListings(profile, now, settings),
      used: shareUsed(state, profile),
    };
  },
);

function listedTrades(profile: Profile, settings: Settings & Limits): ListedTrade<Value>[] {
  const contacts = new Map<string, Contact | undefined>();
  function show(trade: Trade): ListedTrade<Value> {
    const { id, side, status, token, summary, withdrawn: withdrawn_at } = trade;
    if (!contacts.has(trade.contact)) contacts.set(trade.contact, contactOf(profile, trade));
    const other = contacts.get(trade.contact);
    const [contact, name] = [other?.id ?? null, other?.name ?? trade.name ?? UNNAMED];
    if (token === undefined) return { id, side, contact, name, status, items: null };
    const { order, items = null } = termsOf(trade, profile, settings) ?? {};
    const send =
      side === "buyer"
        ? toSend(profile, token)
        : awaitsAnswer(trade)
          ? orderToSend(profile, trade, settings)
          : undefined;
    return { id, side, contact, name, status, items, order, token, send, summary, withdrawn_at };
  }

  const finished = profile.trades.filter(({ status }) => status !== "open");
  const oldestFirst = [
    ...finished.filter(({ migrated }) => migrated),
    ...oldTrades(profile),
    ...finished.filter(({ migrated }) => !migrated),
    ...profile.trades.filter(({ status }) => status === "open"),
  ];
  return oldestFirst.reverse().map(show);
}

function ownListings(
  profile: Profile,
  now: number | undefined,
  settings: Settings,
): OwnListing<Value, Map<string, number>>[] {
  return [...(profile.listings ?? [])].reverse().flatMap((stored) => {
    const listing = storedListing(stored, settings);
    if (!listing) return [];
    const left = new Map(listing.Lots.map(({ Id }, place) => [Id, stored.left[place]]));
    const send = listingToSend(profile, listing, stored.card!);
    return [{ id: stored.id, status: statusOf(stored, now, settings), listing, left, send }];
  });
}
