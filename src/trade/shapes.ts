// Checks values against the advisory types. Unknown fields and nulls are dropped, so equal trades compare equal.
import * as v from "valibot";
import { TextMap } from "../codec/text-map.js";
import type { Value } from "../codec/value.js";
import { GxtError } from "../error.js";
import type { DraftOrder, Item, TradeOrder, TradeResponse } from "./advisory.js";
import { later, list, read, struct, text, wholeNumber } from "./schema.js";

const data = v.optional(v.custom<Value>(() => true));

export const MAX_AMOUNT = 2 ** 32 - 1;

export const attributeTerms = {
  Id: text,
  DisplayName: v.optional(text),
  Amount: wholeNumber(-(2 ** 31), 2 ** 31 - 1),
  Kind: v.picklist(["Flat", "Percent"], 'must be "Flat" or "Percent"'),
  Data: data,
};

export const itemTerms = {
  Id: text,
  DisplayName: v.optional(text),
  Description: v.optional(text),
  Attributes: list(struct(attributeTerms)),
  Amount: wholeNumber(0, MAX_AMOUNT),
  Data: data,
};

const item = struct(itemTerms);
const requestTerms = { Wanted: list(item), Offered: list(item), Data: data };
const orderTerms = { AllOrNothing: v.boolean("must be true or false"), Note: v.optional(text) };

const request = struct({ Id: text, ...requestTerms });
const order = struct({ Requests: list(request), ...orderTerms });
const draft = later(() => struct({ Requests: list(struct({ Id: v.optional(text), ...requestTerms })), ...orderTerms }));
const response = struct({ Order: order, Trades: list(request), Note: v.optional(text) });

// What a game gives the trader: less must be said, and nothing is dropped.
const exactItemTerms = { ...itemTerms, Attributes: v.optional(list(struct(attributeTerms, true)), () => []) };
export const exactItems = list(struct(exactItemTerms, true));
const exactRequest = struct({ Id: v.optional(text), Wanted: exactItems, Offered: exactItems, Data: data }, true);
const exactDraft = struct(
  { Requests: list(exactRequest), ...orderTerms, AllOrNothing: v.optional(orderTerms.AllOrNothing, false) },
  true,
);
const heldItem = struct({ ...exactItemTerms, Amount: wholeNumber(0, Number.MAX_SAFE_INTEGER) }, true);

export function readExactDraft(value: Value): DraftOrder<Value> {
  return withDistinctIds(read(exactDraft, value, "the order"));
}

export function readHeldItem(value: Value, index: number): Item<Value> {
  return read(heldItem, value, ["have", index], "invalid request");
}

export function readDraft(value: Value): DraftOrder<Value> {
  return withDistinctIds(read(draft, value, "the order"));
}

export function readOrder(value: Value): TradeOrder<Value> {
  return withDistinctIds(read(order, value, "the order"));
}

export function readResponse(value: Value): TradeResponse<Value> {
  return read(response, value, "the response");
}

export function invalidTrade(place: string, fault: string): GxtError {
  return new GxtError("invalid trade", `${place} ${fault}`);
}

function withDistinctIds<Order extends DraftOrder<Value>>(checked: Order): Order {
  const places = new TextMap<number>();
  checked.Requests.forEach(({ Id }, index) => {
    if (Id === undefined) return;
    if (places.has(Id)) throw invalidTrade(`Requests[${index}].Id`, `repeats the Id of Requests[${places.get(Id)}]`);
    places.set(Id, index);
  });
  return checked;
}
