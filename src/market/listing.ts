// A listing: what is for sale, at which prices. It travels as the field `Listing` of an ordinary card's meta.
import * as v from "valibot";
import type { Value } from "../codec/value.js";
import type { Item } from "../trade/advisory.js";
import { later, list, read, struct, text, wholeNumber } from "../trade/schema.js";
import { attributeTerms, invalidTrade, itemTerms, MAX_AMOUNT } from "../trade/shapes.js";

export interface Listing<Data> {
  Id: string;
  Lots: Lot<Data>[];
  Note?: string;
  /** Unix seconds. No new bid is made after it, and nothing is refunded by it. */
  Until?: number;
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

export interface DraftListing<Data> extends Omit<Listing<Data>, "Id" | "Lots"> {
  Lots: (Omit<Lot<Data>, "Id"> & { Id?: string })[];
}

export const MAX_LOTS = 50;
const MAX_PRICES = 8;
const MAX_ITEMS = 16;
const MAX_ID_LENGTH = 64;

const id = v.pipe(
  text,
  v.minLength(1, "must not be empty"),
  v.maxLength(MAX_ID_LENGTH, `may have at most ${MAX_ID_LENGTH} characters`),
);
const amount = wholeNumber(1, MAX_AMOUNT);

/** A game's own draft is `exact`, so that a misspelt field is refused. A stranger's listing may have unknown fields. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- valibot infers the types from it.
function listingTerms<Id>(lotId: v.GenericSchema<unknown, Id>, exact: boolean) {
  const Attributes = v.optional(list(struct(attributeTerms, exact)), () => []);
  const item = { ...itemTerms, Attributes, Amount: amount };
  const want = v.pipe(
    struct({ ...item, Any: v.optional(v.boolean("must be true or false")) }, exact),
    v.check(
      (given) => !given.Any || (given.Data === undefined && given.Attributes.length === 0),
      "has Any, and so cannot have Data or attributes",
    ),
    v.transform(
      ({ Any, ...given }): Want<Value> =>
        Any ? { Id: given.Id, Amount: given.Amount, Any, DisplayName: given.DisplayName } : given,
    ),
  );
  const Offered = v.pipe(list(struct(item, exact), MAX_ITEMS), v.minLength(1, "must not be empty"));
  const lot = struct(
    { Id: lotId, Offered, Prices: list(list(want, MAX_ITEMS), MAX_PRICES), Stock: v.optional(amount, 1) },
    exact,
  );
  const Lots = v.pipe(list(lot, MAX_LOTS), v.minLength(1, "must not be empty"));
  return { Lots, Note: v.optional(text), Until: v.optional(wholeNumber(0, Number.MAX_SAFE_INTEGER)) };
}

const draft = later(() => struct(listingTerms(v.optional(id), true), true));
const listing = later(() => struct({ Id: id, ...listingTerms(id, false) }));

export function readDraftListing(value: Value): DraftListing<Value> {
  return withDistinctLots(read(draft, value, "the listing"));
}

/** Undefined if a card's meta has none. A malformed one is refused. */
export function listingIn(meta: Value): Listing<Value> | undefined {
  const value = (meta instanceof Map ? meta.get("Listing") : undefined) ?? undefined;
  return value === undefined ? undefined : withDistinctLots(read(listing, value, "the listing"));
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
