// When two items are the same, and their totals.
import { writeCbor } from "../codec/cbor-write.js";
import { toHex } from "../codec/hex.js";
import { writeJson } from "../codec/json-write.js";
import { withEntry } from "../codec/text-map.js";
import { type Value, withWholeValues } from "../codec/value.js";
import type { Item, TradeRequest } from "./advisory.js";
import { MAX_AMOUNT } from "./shapes.js";

export type Column = "Offered" | "Wanted";

const byValue = (data: Value | undefined): string =>
  data === undefined ? "" : toHex(writeCbor(withWholeValues(data)));

/** Equal for items that are the same. Names, descriptions and the attributes' sequence do not count, and 3.0 is 3. */
export function identify({ Id, Data, Attributes }: Item<Value>): string {
  const attributes = Attributes.map((each) => JSON.stringify([each.Id, each.Amount, each.Kind, byValue(each.Data)]));
  return JSON.stringify([Id, byValue(Data), attributes.sort()]);
}

export function namesOf({ DisplayName, Description }: Item<Value>): string {
  return JSON.stringify([DisplayName, Description]);
}

/** False only if the two have different names, or different descriptions. One that is left out fits any. */
export function namesAgree(a: Item<Value>, b: Item<Value>): boolean {
  const agree = (x?: string, y?: string): boolean => x === undefined || y === undefined || x === y;
  return agree(a.DisplayName, b.DisplayName) && agree(a.Description, b.Description);
}

/** Two wolves named Rex and Fang are the same item to pay with, but a game must be given both names. */
export function identifyWithNames(item: Item<Value>): string {
  return identify(item) + namesOf(item);
}

/** Equal only for items that a game would find written alike, down to the sequence of attributes and of Data's fields. */
export function spellingOf({ Id, DisplayName, Description, Attributes, Data }: Item<Value>): string {
  return writeJson({ Id, DisplayName, Description, Attributes, Data });
}

export function totals(items: Item<Value>[], keyOf = identify): Map<string, Item<Value>> {
  let found = new Map<string, Item<Value>>();
  for (const item of items) {
    const key = keyOf(item);
    const earlier = found.get(key);
    if (earlier) earlier.Amount += item.Amount;
    else found = withEntry(found, key, { ...item });
  }
  return found;
}

/** One entry for each distinct item, and more only where an amount would pass its range. */
export function summed(items: Item<Value>[], keyOf = identifyWithNames): Item<Value>[] {
  return [...totals(items, keyOf).values()].flatMap((item) =>
    Array.from({ length: Math.ceil(item.Amount / MAX_AMOUNT) }, (_, part) => ({
      ...item,
      Amount: Math.min(MAX_AMOUNT, item.Amount - part * MAX_AMOUNT),
    })),
  );
}

export function itemsIn(requests: Pick<TradeRequest<Value>, Column>[], column: Column): Item<Value>[] {
  return requests.flatMap((request) => request[column]);
}
