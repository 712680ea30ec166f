// Checks values against the advisory types. Unknown fields and nulls are dropped, so equal trades compare equal.
import * as v from "valibot";
import { showName, showPath } from "../codec/place.js";
import { TextMap } from "../codec/text-map.js";
import { listValue, type Value, type ValueMap, wholeValue } from "../codec/value.js";
import { unknownField } from "../core/request.js";
import { type ErrorCode, GxtError } from "../error.js";
import type { DraftOrder, Item, TradeOrder, TradeResponse } from "./advisory.js";

const UNKNOWN_FIELD = "unknown field";

/** An `exact` struct refuses the fields that another would drop. */
function struct<Entries extends v.ObjectEntries>(
  entries: Entries,
  exact = false,
): v.GenericSchema<unknown, v.InferOutput<v.ObjectSchema<Entries, undefined>>> {
  const names = Object.keys(entries);
  const optionalNames = names.filter((name) => entries[name].type === "optional");
  const knownFields = (map: ValueMap): Record<string, unknown> => {
    const fields: Record<string, unknown> = {};
    for (const name of names) {
      const field = map.get(name);
      if (field !== undefined && (field !== null || !optionalNames.includes(name))) fields[name] = field;
    }
    return fields;
  };
  const unknownIn = (map: ValueMap): string | undefined => [...map.keys()].find((name) => !names.includes(name));
  return v.pipe(
    v.custom<ValueMap>((value) => value instanceof Map, "must be an object"),
    v.check<ValueMap, (issue: { input: ValueMap }) => string>(
      (map) => !exact || unknownIn(map) === undefined,
      ({ input }) => [UNKNOWN_FIELD, showName(unknownIn(input)!), ...names].join(),
    ),
    v.transform<ValueMap, v.InferInput<v.ObjectSchema<Entries, undefined>>>(knownFields as never),
    v.object(entries, "is missing"),
  );
}

/** 15.0 counts as 15, and is written on as 15. */
function wholeNumber(min: number, max: number): v.GenericSchema<unknown, number> {
  const inRange = (value: unknown): boolean => typeof value === "number" && value >= min && value <= max;
  const fault = `must be a whole number from ${min} to ${max}`;
  return v.pipe(
    v.unknown(),
    v.transform((value) => wholeValue(value as Value)),
    v.custom<number>(inRange, ({ input }) => (typeof input === "string" ? `${fault}, without quotes` : fault)),
  );
}

/** {} counts as an empty list. null does not, since a forgotten price would give items away. */
function list<Output>(item: v.GenericSchema<unknown, Output>): v.GenericSchema<unknown, Output[]> {
  return v.pipe(
    v.unknown(),
    v.transform((value): unknown => listValue(value as Value)),
    v.array(item, "must be an array"),
  );
}

const text = v.string("must be a string");
const data = v.optional(v.custom<Value>(() => true));

export const MAX_AMOUNT = 2 ** 32 - 1;

const attributeTerms = {
  Id: text,
  DisplayName: v.optional(text),
  Amount: wholeNumber(-(2 ** 31), 2 ** 31 - 1),
  Kind: v.picklist(["Flat", "Percent"], 'must be "Flat" or "Percent"'),
  Data: data,
};

const itemTerms = {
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
const draft = struct({ Requests: list(struct({ Id: v.optional(text), ...requestTerms })), ...orderTerms });
const response = struct({ Order: order, Trades: list(request), Note: v.optional(text) });

// What a game gives the trader: less must be said, and nothing is dropped.
const exactItemTerms = { ...itemTerms, Attributes: v.optional(list(struct(attributeTerms, true)), () => []) };
const exactItems = list(struct(exactItemTerms, true));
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

function read<Output>(
  schema: v.GenericSchema<unknown, Output>,
  value: Value,
  whole: string | (string | number)[],
  code: ErrorCode = "invalid trade",
): Output {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const [{ path = [], message }] = result.issues;
  const keys = [...(Array.isArray(whole) ? whole : []), ...path.map(({ key }) => key as string | number)];
  const [fault, name, ...known] = message.split(",");
  if (fault === UNKNOWN_FIELD) throw unknownField(showPath([...keys, name]), known);
  throw new GxtError(code, `${showPath(keys) || whole} ${message}`);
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
