// The field `have`, and what an order takes out of it.
import type { Deferred } from "../codec/deferred.js";
import { listValue, type Value } from "../codec/value.js";
import { anyValue, type FieldReader } from "../core/request.js";
import { GxtError } from "../error.js";
import type { Item, TradeRequest } from "../trade/advisory.js";
import { Bag, type Holdings, type StandIn } from "../trade/bag.js";
import { type Column, identify, itemsIn, spellingOf, summed } from "../trade/items.js";

function readHoldings(value: Value | undefined, name: string): Holdings {
  const given = listValue(anyValue(value, name));
  if (given === "unchecked") return given;
  if (!Array.isArray(given)) throw new GxtError("invalid request", `${name} must be an array of items, or "unchecked"`);
  return given.map((entry) => {
    const id = entry instanceof Map ? entry.get("Id") : undefined;
    return { label: typeof id === "string" ? id : undefined, read: () => entry };
  });
}

export const holdings: FieldReader<Holdings> = Object.assign(readHoldings, {
  readDeferred: (value: Deferred, name: string): Holdings => value.entries("Id") ?? readHoldings(value.read(), name),
});

/** What `chosen` of an order's `requests` cost the player. It is refused at the place where `have` runs out. */
export function cost<Request extends Pick<TradeRequest<Value>, Column>>(
  requests: Request[],
  chosen: Request[],
  column: Column,
  have: Holdings,
  standIn?: StandIn,
): Item<Value>[] {
  const bag = new Bag(have, itemsIn(chosen, column));
  const taken = chosen.flatMap((request) =>
    request[column].flatMap((item, index) =>
      bag.take(item, () => `Requests[${requests.indexOf(request)}].${column}[${index}]`, standIn),
    ),
  );
  return toRemove(taken, bag);
}

/** One entry for each of the game's stacks that `taken` came from. */
export function toRemove(taken: Item<Value>[], from: Bag): Item<Value>[] {
  return summed(taken, from.isUnchecked ? identify : spellingOf);
}
