// What is left of a player's items while a trade takes from them.
import type { DeferredEntry } from "../codec/deferred.js";
import { setOf, TextMap } from "../codec/text-map.js";
import type { Value } from "../codec/value.js";
import { GxtError, inField } from "../error.js";
import type { Item } from "./advisory.js";
import { identify, namesOf, totals } from "./items.js";
import { readHeldItem } from "./shapes.js";

/** The entries are unread, since only those whose Id is in the trade matter. They can be gone through only once. */
export type Holdings = Iterable<DeferredEntry> | "unchecked";

/** Whether `stack`, which is the same item under other names, may leave in the place of `item`. */
export type StandIn = (stack: Item<Value>, item: Item<Value>) => boolean;

const ANY_STACK: StandIn = () => true;

export class Bag {
  /** A caller with no inventory has as much of everything as is asked for. */
  readonly isUnchecked: boolean;
  /** By identity: the entries of `have` that are that item. */
  private readonly stacks = new TextMap<Item<Value>[]>();
  /** Throws what is wrong with the first entry that has no Id, which may be why an item seems to be missing. */
  private checkEntryWithoutId?: () => unknown;

  /** Only the entries with the Id of one of `needed` are read. */
  constructor(have: Holdings, needed: { Id: string }[]) {
    this.isUnchecked = have === "unchecked";
    const wanted = setOf(needed.map(({ Id }) => Id));
    let count = 0;
    for (const { label, read } of have === "unchecked" ? [] : have) {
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

  /** Each distinct item that is left, once, with an amount that may pass an order's range. */
  left(): Item<Value>[] {
    return [...totals([...this.stacks.values()].flat()).values()].filter(({ Amount }) => Amount > 0);
  }

  /** Takes `item` out, and gives what was taken as `have` spelt it. A refusal names `place`. */
  take(item: Item<Value>, place: () => string, standIn = ANY_STACK): Item<Value>[] {
    const taken = this.takeAll([item], standIn);
    if (taken) return taken;
    this.checkEntryWithoutId?.();
    const held = this.left().filter(({ Id }) => Id === item.Id);
    const same = held.find((each) => identify(each) === identify(item));
    const hint =
      same && same.Amount >= item.Amount
        ? "; the player holds that item, but under another name than the listed one"
        : held.length > (same ? 1 : 0)
          ? "; the player holds that Id, but its Data or attributes differ"
          : "";
    throw new GxtError("not enough items", `${place()} takes more of that item than the player has left${hint}`);
  }

  /** Takes out all of `items`, or nothing. Each comes first from entries with the same names. */
  takeAll(items: Item<Value>[], standIn = ANY_STACK): Item<Value>[] | undefined {
    if (this.isUnchecked) return items;
    const taken: [from: Item<Value>, Amount: number][] = [];
    for (const item of items) {
      const stacks = this.stacks.get(identify(item)) ?? [];
      const names = namesOf(item);
      let missing = item.Amount;
      const takeFrom = (fits: (stack: Item<Value>) => boolean): void =>
        stacks.forEach((stack) => {
          const amount = Math.min(missing, stack.Amount);
          if (amount === 0 || !fits(stack)) return;
          taken.push([stack, amount]);
          stack.Amount -= amount;
          missing -= amount;
        });
      takeFrom((stack) => namesOf(stack) === names);
      takeFrom((stack) => standIn(stack, item));
      if (missing > 0) return void taken.forEach(([stack, amount]) => (stack.Amount += amount));
    }
    return taken.map(([stack, Amount]) => ({ ...stack, Amount }));
  }
}
