// All that a trader knows. docs/state.md has its stored form.
import { readIdentity } from "../core/fields.js";
import { type Identity, type Peer, peerOfKeys } from "../core/keys.js";
import type { Settings } from "../core/settings.js";
import { GxtError } from "../error.js";

export interface Contact {
  /** A hash of `keys`. */
  id: string;
  name: string;
  /** The verification key, then the encryption key. */
  keys: string;
  /** Null if only a message has come from them, or if the card is too long to keep. */
  card: string | null;
  /** Whether they read compact messages. */
  compact: boolean;
  /** Whether an order or an answer has come from them, which shows that they have our card. */
  heard: boolean;
  /** The contact whose name theirs could be taken for when they were added. */
  looks_like?: string;
  /** No longer a contact, and kept because a trade names them. */
  removed?: boolean;
}

export type Side = "seller" | "buyer";
/** A seller's trade is open, settled, declined or reclaimed. A buyer's is accepted or declined. */
export type Status = "open" | "accepted" | "declined" | "settled" | "reclaimed";

export interface Trade {
  /** The order's id. */
  id: string;
  side: Side;
  /** The contact's id, or its first digits. It is empty for a stranger who bid on a listing. */
  contact: string;
  /** The name that such a stranger claimed. */
  name?: string;
  status: Status;
  /** What this side wrote: the seller's order, or the buyer's answer. An old trade has none. */
  token?: string;
  /** The places of the accepted requests in the order. */
  taken?: number[];
  /** `note`, `compact` and `taken` are all that is needed to write the buyer's answer again. */
  note?: string;
  compact?: boolean;
  /** The first digits of the answer's id, if nothing signed binds that answer to this order. */
  response?: string;
  /** From a profile of version 1. Such an answer cannot be written again, so these trades never shrink. */
  migrated?: boolean;
  summary?: string;
  /** The order's token, if the buyer's answer is brief and so does not repeat it. */
  order?: string;
  /** When the seller first withdrew the order, in Unix seconds. */
  withdrawn?: number;
  /** What accepting this order took from the stock of the trader's own listings. */
  sold?: Sold[];
}

export interface Sold {
  listing: string;
  /** The lot's place in that listing. */
  lot: number;
  count: number;
}

export interface StoredListing {
  id: string;
  /** The card that holds the listing. A listing that was closed long ago has no card. */
  card?: string;
  /** The stock of each lot, by its place. */
  left: number[];
  unlisted?: boolean;
}

export interface Profile {
  /** Null only if a profile of version 1 was saved before it had a key. */
  key: string | null;
  card: string | null;
  chat_limit: number;
  contacts: Contact[];
  /** Open and recent trades, the latest change last. */
  trades: Trade[];
  /** Older trades, as history.ts writes them. */
  history: string;
  /** Further ids that version 1 had acted on. */
  settled: string[];
  /** The oldest first. Missing until one is posted. */
  listings?: StoredListing[];
}

/** A reclaimed order may still be answered, late. */
export function awaitsAnswer({ status }: Trade): boolean {
  return status === "open" || status === "reclaimed";
}

export function withoutSold(stored: StoredListing, sales: Sold[]): StoredListing {
  const left = [...stored.left];
  for (const { listing, lot, count } of sales)
    if (listing === stored.id && lot in left) left[lot] = Math.max(0, left[lot] - count);
  return { ...stored, left };
}

const MAX_KEPT_CARD = 1000;

/** The trader needs only a card's keys, name and `Reads`. A short card is kept too, for the game to show. */
export function keptCard(card: string | null): string | null {
  return card !== null && card.length <= MAX_KEPT_CARD ? card : null;
}

export function invalidState(cause: string): GxtError {
  return new GxtError("invalid state", cause);
}

/** Runs `step` on a part of the state, so that whatever it refuses is the state's fault. */
export function inState<T>(step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw error instanceof GxtError && error.code !== "invalid state"
      ? invalidState(`${error.detail} (${error.code})`)
      : error;
  }
}

export function keyOf({ key }: Profile): string {
  if (key === null) throw invalidState("this profile has no key yet; make a new trader, and merge this one into it");
  return key;
}

export function identityOf(profile: Profile, settings: Settings): Identity {
  return inState(() => readIdentity("key", keyOf(profile), settings));
}

export function peerOf({ keys }: Contact): Peer {
  return peerOfKeys(keys);
}

/** The other side of a trade, even if that contact was removed since. */
export function contactOf({ contacts }: Profile, { contact }: Trade): Contact | undefined {
  return contact === "" ? undefined : contacts.find(({ id }) => id.startsWith(contact));
}
