// What trader_read says of each token.
import type { Verdict } from "../market/judge.js";
import type { Listing } from "../market/listing.js";
import type { Item, TradeOrder } from "../trade/advisory.js";
import type { Person } from "./cards.js";

export interface CardContent<Data> {
  type: "card";
  meta: Data;
  listing?: Listing<Data>;
  /** Why the card's listing cannot be read. */
  listing_error?: string;
  /** With a listing: the ids of the player's own open bids on it. */
  open_bids?: string[];
  /** True if the listing is past its `Until`. */
  ended?: true;
  /** If `have` was given: for each lot, the places of the prices that the player could pay once. */
  payable?: number[][];
}

export interface OrderContent<Data> extends Partial<Verdict<Data>> {
  type: "order";
  id: string;
  /** In a bid, the goods stand under the names of the player's own listing. */
  order: TradeOrder<Data>;
  /** The order with its sender's card and its withdrawal, to be answered with. */
  text: string;
  status: "open" | "accepted" | "declined";
  /** If it was answered: the ids of the requests taken, and the same answer again. */
  accepted?: string[];
  send?: string[];
  /** True if the text also holds its signer's request to decline it. */
  withdrawn?: true;
}

export type Content<Data> =
  | CardContent<Data>
  | OrderContent<Data>
  | {
      type: "answer";
      /** The trade's id. Null if the answer names no order and fits no open one. */
      id: string | null;
      status: "open" | "settled" | "unknown";
      note: string | null;
      /** True if the order was settled by another answer, which took other requests. */
      differs?: true;
      /** If it is open: the ids of the requests taken, and what settling would give. */
      accepted?: string[];
      add?: Item<Data>[];
      /** True if it accepts an order that was reclaimed. Settling then takes `remove` out again. */
      late?: true;
      remove?: Item<Data>[];
    }
  | {
      type: "message";
      id: string;
      parent: string | null;
      payload: Data;
      /** The id of the order that this message asks to have declined. */
      withdraws?: string;
    }
  | { type: "own" };

export type Found<Data> =
  | (Content<Data> & { token: string; from: Person })
  | { type: "key" }
  | {
      type: "unreadable";
      error: string;
      /** True if `pending` holds this token, whose rest may come in the next paste. */
      cut?: true;
    };

export interface Reading<Data> {
  found: Found<Data>[];
  /** The text to put before the next paste from the same sender, with a line end between the two. */
  pending?: string;
}
