// A listing: what is for sale, at which prices. It travels as the field `Listing` of an ordinary card's meta.
import * as v from "valibot";
import type { Value } from "../codec/value.js";
import type { Item } from "../trade/advisory.js";
import { later, listOf, readShape, structOf, anyString, integerIn } from "../trade/shape-parts.js";
import { attributeTerms, invalidTrade, itemTerms, MAX_AMOUNT } from "../trade/shapes.js";

export interface Listing<Data> {
  Id: string;
  Lots: Lot<Data>[];
  Note?: string;
  /** Unix seconds. No new bid is made after it, and nothing is refunded by it. */
  Until?: number;
  /** Unix seconds, by the lister's clock. */
  Posted?: number;
}

export interface Lot<Data> {
  Id: string;
  Offered: Item<Data>[];
  /** Alternatives, each for one lot. `[[]]` is free, and `[]` is "make me an offer". */
  Prices: Want<Data>[][];
  /** How often the lot can be sold. */
  Stock: number;
}

/** Any items with this Id, whatever their Data and attributes. Several different ones may make up the amount. */
export interface AnyItems {
  Id: string;
  Amount: number;
  Any: true;
  DisplayName?: string;
}

export type Want<Data> = Item<Data> | AnyItems;

export interface DraftListing<Data> extends Omit<Listing<Data>, "Id" | "Lots" | "Posted"> {
  Lots: (Omit<Lot<Data>, "Id"> & { Id?: string })[];
}

export const MAX_LOTS = 50;
const MAX_PRICES = 8;
const MAX_ITEMS = 16;
const MAX_ID_LENGTH = 64;

const id = v.pipe(
  anyString,
  v.minLength(1, "must not be empty"),
  v.maxLength(MAX_ID_LENGTH, `may have at most ${MAX_ID_LENGTH} characters`),
);
const amount = integerIn(1, MAX_AMOUNT);

const seconds = integerIn(0, Number.MAX_SAFE_INTEGER);
const TEN_YEARS = 3653 * 24 * 3600;

/* eslint-disable @typescript-eslint/explicit-function-return-type -- valibot infers the types from these. */

const goodsTerms = (exact: boolean) => ({
  ...itemTerms,
  Attributes: v.optional(listOf(structOf(attributeTerms, exact)), () => []),
  Amount: amount,
});

/** What a game gives is `exact`, so that a misspelt field is refused. A stranger's listing may have unknown fields. */
export function wantShape(exact: boolean, Amount = amount) {
  return v.pipe(
    structOf({ ...goodsTerms(exact), Amount, Any: v.optional(v.boolean("must be true or false")) }, exact),
    v.check(
      (given) => !given.Any || (given.Data === undefined && given.Attributes.length === 0),
      "has Any, and so cannot have Data or attributes",
    ),
    v.transform(
      ({ Any, ...given }): Want<Value> =>
        Any ? { Id: given.Id, Amount: given.Amount, Any, DisplayName: given.DisplayName } : given,
    ),
  );
}

function listingTerms<Id>(lotId: v.GenericSchema<unknown, Id>, exact: boolean) {
  const Offered = v.pipe(listOf(structOf(goodsTerms(exact), exact), MAX_ITEMS), v.minLength(1, "must not be empty"));
  const Prices = listOf(listOf(wantShape(exact), MAX_ITEMS), MAX_PRICES);
  const lot = structOf({ Id: lotId, Offered, Prices, Stock: v.optional(amount, 1) }, exact);
  const Lots = v.pipe(listOf(lot, MAX_LOTS), v.minLength(1, "must not be empty"));
  return { Lots, Note: v.optional(anyString), Until: v.optional(seconds) };
}

/* eslint-enable @typescript-eslint/explicit-function-return-type */

// A listed listing may be posted again as it is, and then gets a new Id and time.
const draft = later(() =>
  structOf({ ...listingTerms(v.optional(id), true), Id: v.optional(id), Posted: v.optional(seconds) }, true),
);
const listing = later(() =>
  structOf({ Id: id, ...listingTerms(id, false), Posted: v.fallback(v.optional(seconds), undefined) }),
);

export function readDraftListing(value: Value, now: number | undefined): DraftListing<Value> {
  const { Lots, Note, Until } = withDistinctLots(readShape(draft, value, "the listing"));
  if (hasEnded({ Until }, now)) throw invalidTrade("Until", "is in the past");
  if (now !== undefined && (Until ?? 0) > now + TEN_YEARS)
    throw invalidTrade("Until", "is over ten years ahead; it must be in Unix seconds, not milliseconds");
  return { Lots, Note, Until };
}

/** Without the time, nothing ends. */
export function hasEnded({ Until = Infinity }: { Until?: number }, now = 0): boolean {
  return now > Until;
}

/** Undefined if a card's meta has none. A malformed one is refused. */
export function listingIn(meta: Value): Listing<Value> | undefined {
  const value = (meta instanceof Map ? meta.get("Listing") : undefined) ?? undefined;
  return value === undefined ? undefined : withDistinctLots(readShape(listing, value, "the listing"));
}

function withDistinctLots<Checked extends DraftListing<Value>>(checked: Checked): Checked {
  const ids = checked.Lots.map(({ Id }) => Id);
  const repeated = ids.findIndex((Id, place) => Id !== undefined && ids.indexOf(Id) < place);
  if (repeated >= 0) throw invalidTrade(`Lots[${repeated}].Id`, "repeats the Id of an earlier lot");
  return checked;
}

export function isAny<Data>(want: Want<Data>): want is AnyItems {
  return "Any" in want;
}

export function times<Entry extends { Amount: number }>(entries: Entry[], count: number): Entry[] {
  return entries.map((entry) => ({ ...entry, Amount: entry.Amount * count }));
}
