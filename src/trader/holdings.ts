// What a player holds, as the field `have` gives it, and taking items out of that.
import type { Deferred, DeferredEntry } from "../codec/deferred.js";
import { setOf, TextMap } from "../codec/text-map.js";
import { listValue, type Value } from "../codec/value.js";
import { anyValue, type FieldReader } from "../core/request.js";
import { GxtError, inField } from "../error.js";
import type { Item, TradeRequest } from "../trade/advisory.js";
import { type Column, identify, itemsIn, namesOf, spellingOf, summed } from "../trade/items.js";
import { readHeldItem } from "../trade/shapes.js";

/** The entries are unread, since only those whose Id is in the trade matter. They can be gone through only once. */
export type Holdings = Iterable<DeferredEntry> | "unchecked";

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

/** What is left of the player's items of some Ids, while a trade takes from them. */
export class Bag {
  /** By identity: the entries of `have` that are that item. */
  private readonly stacks = new TextMap<Item<Value>[]>();
  /** Throws what is wrong with the first entry that has no Id, which may be why an item seems to be missing. */
  private checkEntryWithoutId?: () => unknown;

  constructor(have: Iterable<DeferredEntry>, ids: string[]) {
    const wanted = setOf(ids);
    let count = 0;
    for (const { label, read } of have) {
      const index = count++;
      const item = (): Item<Value> => readHeldItem(inField(`have[${index}]`, read), index);
      if (label === undefined) this.checkEntryWithoutId ??= item;
      else if (wanted.has(label)) this.put(item());
    }
  }

  private put(item: Item<Value>): void {
    if (item.Amount === 0) return;
    const identity = identify(item);
    if (!this.stacks.has(identity)) this.stacks.set(identity, []);
    this.stacks.get(identity)!.push(item);
  }

  /** Each distinct item of this Id that is left, with its amount. */
  leftOf(id: string): Item<Value>[] {
    return summed(
      [...this.stacks.values()].flat().filter(({ Id }) => Id === id),
      identify,
    );
  }

  /** Takes `item` out, first from entries with the same names, and gives what was taken as `have` spelt it. */
  take(item: Item<Value>, place: () => string): Item<Value>[] {
    const stacks = this.stacks.get(identify(item));
    const names = namesOf(item);
    const alike = (stacks ?? []).filter((stack) => namesOf(stack) === names);
    const taken: Item<Value>[] = [];
    let missing = item.Amount;
    for (const stack of [...alike, ...(stacks ?? [])]) {
      const Amount = Math.min(missing, stack.Amount);
      if (Amount > 0) taken.push({ ...stack, Amount });
      stack.Amount -= Amount;
      missing -= Amount;
    }
    if (missing === 0) return taken;

    this.checkEntryWithoutId?.();
    const holdsOthers = this.leftOf(item.Id).length > 0;
    const hint = holdsOthers ? "; the player holds that Id, but its Data or attributes differ" : "";
    throw new GxtError("not enough items", `${place()} takes more of that item than the player has left${hint}`);
  }
}

/** What `chosen` of an order's `requests` cost the player. It is refused at the place where `have` runs out. */
export function cost<Request extends Pick<TradeRequest<Value>, Column>>(
  requests: Request[],
  chosen: Request[],
  column: Column,
  have: Holdings,
): Item<Value>[] {
  const items = itemsIn(chosen, column);
  if (have === "unchecked") return summed(items, identify);
  const ids = items.map(({ Id }) => Id);
  const bag = new Bag(have, ids);
  const taken = chosen.flatMap((request) =>
    request[column].flatMap((item, index) =>
      bag.take(item, () => `Requests[${requests.indexOf(request)}].${column}[${index}]`),
    ),
  );
  return summed(taken, spellingOf);
}
