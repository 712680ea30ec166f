// When two items are the same, and whether a player has enough of them.
import { writeCbor } from "../codec/cbor-write.js";
import { toHex } from "../codec/hex.js";
import type { Value } from "../codec/value.js";
import { anyValue } from "../core/request.js";
import { GxtError } from "../error.js";
import type { Item, TradeRequest } from "../trade/advisory.js";
import { MAX_AMOUNT, readHoldings } from "../trade/shapes.js";

export type Holdings = Item<Value>[] | "unchecked";
export type Column = "Offered" | "Wanted";

export function holdings(value: Value | undefined, name: string): Holdings {
  if (Array.isArray(value)) return readHoldings(value, name);
  if (anyValue(value, name) === "unchecked") return "unchecked";
  throw new GxtError("invalid request", `${name} must be an array of items, or "unchecked"`);
}

/** Names, descriptions and the attributes' sequence do not count. */
function identify({ Id, Data, Attributes }: Item<Value>): string {
  const exact = (data: Value | undefined): string => (data === undefined ? "" : toHex(writeCbor(data)));
  const attributes = Attributes.map((each) => JSON.stringify([each.Id, each.Amount, each.Kind, exact(each.Data)]));
  return JSON.stringify([Id, exact(Data), attributes.sort()]);
}

function totals(items: Item<Value>[]): Map<string, Item<Value>> {
  const found = new Map<string, Item<Value>>();
  for (const item of items) {
    const identity = identify(item);
    const earlier = found.get(identity);
    if (earlier) earlier.Amount += item.Amount;
    else found.set(identity, { ...item });
  }
  return found;
}

/** One entry for each distinct item, and more only where an amount would pass its range. */
export function summed(items: Item<Value>[]): Item<Value>[] {
  return [...totals(items).values()].flatMap((item) =>
    Array.from({ length: Math.ceil(item.Amount / MAX_AMOUNT) }, (_, part) => ({
      ...item,
      Amount: Math.min(MAX_AMOUNT, item.Amount - part * MAX_AMOUNT),
    })),
  );
}

export function itemsIn(requests: Pick<TradeRequest<Value>, Column>[], column: Column): Item<Value>[] {
  return requests.flatMap((request) => request[column]);
}

/** What `chosen` of an order's `requests` cost the player. It is refused at the place where `have` runs out. */
export function cost<Request extends Pick<TradeRequest<Value>, Column>>(
  requests: Request[],
  chosen: Request[],
  column: Column,
  have: Holdings,
): Item<Value>[] {
  const items = itemsIn(chosen, column);
  if (have === "unchecked") return summed(items);
  const ids = new Set(items.map(({ Id }) => Id));
  const left = totals(have.filter(({ Id }) => ids.has(Id)));
  for (const request of chosen) {
    request[column].forEach((item, index) => {
      const held = left.get(identify(item)) ?? { Amount: 0 };
      if ((held.Amount -= item.Amount) >= 0) return;
      const place = `Requests[${requests.indexOf(request)}].${column}[${index}]`;
      throw new GxtError("not enough items", `${place} takes more of that item than the player has left`);
    });
  }
  return summed(items);
}
