// Checks values against the advisory types. Unknown fields and nulls are dropped, so equal trades compare equal.
import * as v from "valibot";
import { TextMap } from "../codec/text-map.js";
import type { Value } from "../codec/value.js";
import { GxtError } from "../error.js";
import type { DraftOrder, Item, TradeOrder, TradeResponse } from "./advisory.js";
import { later, listOf, readShape, structOf, anyString, integerIn } from "./shape-parts.js";

const data = v.optional(v.custom<Value>(() => true));

export const MAX_AMOUNT = 2 ** 32 - 1;

export const attributeTerms = {
  Id: anyString,
  DisplayName: v.optional(anyString),
  Amount: integerIn(-(2 ** 31), 2 ** 31 - 1),
  Kind: v.picklist(["Flat", "Percent"], 'must be "Flat" or "Percent"'),
  Data: data,
};

export const itemTerms = {
  Id: anyString,
  DisplayName: v.optional(anyString),
  Description: v.optional(anyString),
  Attributes: listOf(structOf(attributeTerms)),
  Amount: integerIn(0, MAX_AMOUNT),
  Data: data,
};

const item = structOf(itemTerms);
const requestTerms = { Wanted: listOf(item), Offered: listOf(item), Data: data };
const orderTerms = { AllOrNothing: v.boolean("must be true or false"), Note: v.optional(anyString) };

const request = structOf({ Id: anyString, ...requestTerms });
const order = structOf({ Requests: listOf(request), ...orderTerms });
const draft = later(() =>
  structOf({ Requests: listOf(structOf({ Id: v.optional(anyString), ...requestTerms })), ...orderTerms }),
);
const response = structOf({ Order: order, Trades: listOf(request), Note: v.optional(anyString) });

// What a game gives the trader: less must be said, and nothing is dropped.
const exactItemTerms = { ...itemTerms, Attributes: v.optional(listOf(structOf(attributeTerms, true)), () => []) };
export const exactItems = listOf(structOf(exactItemTerms, true));
const exactRequest = structOf({ Id: v.optional(anyString), Wanted: exactItems, Offered: exactItems, Data: data }, true);
const exactDraft = structOf(
  { Requests: listOf(exactRequest), ...orderTerms, AllOrNothing: v.optional(orderTerms.AllOrNothing, false) },
  true,
);
const heldItem = structOf({ ...exactItemTerms, Amount: integerIn(0, Number.MAX_SAFE_INTEGER) }, true);

export function readExactDraft(value: Value): DraftOrder<Value> {
  return withDistinctIds(readShape(exactDraft, value, "the order"));
}

export function readHeldItem(value: Value, index: number): Item<Value> {
  return readShape(heldItem, value, ["have", index], "invalid request");
}

export function readDraft(value: Value): DraftOrder<Value> {
  return withDistinctIds(readShape(draft, value, "the order"));
}

export function readOrder(value: Value): TradeOrder<Value> {
  return withDistinctIds(readShape(order, value, "the order"));
}

export function readResponse(value: Value): TradeResponse<Value> {
  return readShape(response, value, "the response");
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
