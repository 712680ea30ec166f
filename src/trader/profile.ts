// All that a trader knows. docs/state.md has its stored form.
import type { Sale } from "../market/stock.js";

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
  /** Whether the player has said that they compared check codes. */
  verified?: boolean;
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
  /** What this trade has taken from the stock of the trader's own listings. */
  sold?: Sold[];
  /** If this order is a counter-offer: the id of the order that it replaces. */
  counters?: string;
}

export interface Sold extends Sale {
  /** In an open counter-offer: the place of the request. If that is not taken, the stock goes back. */
  request?: number;
}

export interface StoredListing {
  id: string;
  /** The card that holds the listing. A listing that was closed long ago has no card. */
  card?: string;
  /** The stock of each lot, by its place. */
  left: number[];
  unlisted?: boolean;
  /** Whether it calls an item by another name than the game did. Its names then do not tell one item from another. */
  renames?: boolean;
  /** What old trades sold of it, for a merge, as stock.ts writes it. */
  sales?: string;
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
  /** Set for good once a decline could not be recorded. Any order that is not known here may be that one. */
  skipped?: boolean;
}

/** A reclaimed order may still be answered, late, for as long as the state keeps it. */
export function awaitsAnswer({ status, token }: Trade): boolean {
  return status === "open" || (status === "reclaimed" && token !== undefined);
}
