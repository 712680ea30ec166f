// Whether items are exactly a price, and which of a player's items would pay.
import { TextMap } from "../codec/text-map.js";
import type { Value } from "../codec/value.js";
import { GxtError } from "../error.js";
import type { Item } from "../trade/advisory.js";
import type { Bag } from "../trade/bag.js";
import { identify } from "../trade/items.js";
import { isAny, type Want } from "./listing.js";

export type Price = Want<Value>[];

/** Amounts by Id, and by identity. A want with Any counts only towards its Id. */
type Amounts = Map<string, number>;

/** How many prices are tried for one bid. That is every choice for a handful of lots, and most for any number. */
const MAX_TRIES = 20_000;

export function amountsOf(wants: Want<Value>[]): Amounts {
  const amounts = new TextMap<number>();
  for (const want of wants)
    for (const key of isAny(want) ? [`Id ${want.Id}`] : [`Id ${want.Id}`, identify(want)])
      amounts.set(key, (amounts.get(key) ?? 0) + want.Amount);
  return amounts;
}

export function covers(held: Amounts, owed: Amounts): boolean {
  return [...owed].every(([key, amount]) => (held.get(key) ?? 0) >= amount);
}

export function isExactly(items: Item<Value>[], price: Price): boolean {
  const [paid, owed] = [amountsOf(items), amountsOf(price)];
  return covers(paid, owed) && items.every(({ Id }) => paid.get(`Id ${Id}`) === owed.get(`Id ${Id}`));
}

/**
 * One price for each entry, such that `bag` pays them all. Earlier prices are preferred, and earlier entries choose first.
 * If there is no way, it gives the place of the furthest entry that could not be paid.
 */
export function choosePrices(choices: Price[][], bag: Bag): Price[] | number {
  if (bag.isUnchecked) return choices.map(([first]) => first);
  const held = amountsOf(bag.left());
  const costs = choices.map((prices) => prices.map(amountsOf));
  const change = (cost: Amounts, sign: number): void =>
    cost.forEach((amount, key) => held.set(key, held.get(key)! + sign * amount));
  // Different choices often leave the same items, and fail for the same reason.
  const deadEnds = new TextMap<true>();
  let [tries, furthest] = [0, 0];

  function from(entry: number): Price[] | undefined {
    if (entry === choices.length) return [];
    furthest = Math.max(furthest, entry);
    const situation = `${entry} ${[...held.values()].join()}`;
    if (deadEnds.has(situation)) return undefined;
    for (const [place, cost] of costs[entry].entries()) {
      if ((tries += 1 + (held.size + cost.size) / 8) > MAX_TRIES) return undefined;
      if (!covers(held, cost)) continue;
      change(cost, -1);
      const rest = from(entry + 1);
      if (rest) return [choices[entry][place], ...rest];
      change(cost, 1);
    }
    deadEnds.set(situation, true);
    return undefined;
  }
  const unpayable = costs.findIndex((prices) => !prices.some((cost) => covers(held, cost)));
  return unpayable >= 0 ? unpayable : (from(0) ?? furthest);
}

/** The items of `bag` that make up a want with Any, of which `owed` are due in all. A choice between items is refused. */
export function itemsFor({ Id, Amount }: Want<Value>, owed: number, bag: Bag, place: string): Item<Value>[] {
  const candidates = bag.left().filter((item) => item.Id === Id);
  const held = candidates.reduce((sum, item) => sum + item.Amount, 0);
  if (bag.isUnchecked || (candidates.length > 1 && held > owed))
    throw new GxtError(
      "invalid request",
      `${place} has a price that different items could pay; give pay to choose them`,
    );
  if (held < Amount) throw new GxtError("not enough items", `${place} takes more items than the player has left`);
  let missing = Amount;
  return candidates.flatMap((item) => {
    const part = Math.min(missing, item.Amount);
    missing -= part;
    return part > 0 ? [{ ...item, Amount: part }] : [];
  });
}
