// Whether items are exactly a price, and which of a player's items would pay one.
import { TextMap } from "../codec/text-map.js";
import type { Value } from "../codec/value.js";
import { GxtError } from "../error.js";
import type { Item } from "../trade/advisory.js";
import { identify, totals } from "../trade/items.js";
import type { Bag } from "../trader/holdings.js";
import { isAny, type Want } from "./listing.js";

/** What `items` have left once a price's exact wants are paid, or undefined if they do not cover those. */
function afterExactWants(items: Item<Value>[], price: Want<Value>[]): Item<Value>[] | undefined {
  const left = totals(items);
  for (const want of price) {
    if (isAny(want)) continue;
    const held = left.get(identify(want));
    if (!held || (held.Amount -= want.Amount) < 0) return undefined;
  }
  return [...left.values()].filter(({ Amount }) => Amount > 0);
}

function amountsById(entries: Want<Value>[]): Map<string, number> {
  const amounts = new TextMap<number>();
  for (const { Id, Amount } of entries) amounts.set(Id, (amounts.get(Id) ?? 0) + Amount);
  return amounts;
}

export function isExactly(items: Item<Value>[], price: Want<Value>[]): boolean {
  const rest = afterExactWants(items, price);
  if (!rest) return false;
  const [paid, owed] = [amountsById(rest), amountsById(price.filter(isAny))];
  return paid.size === owed.size && [...owed].every(([id, amount]) => paid.get(id) === amount);
}

/** The items of `bag` that pay `price`, or undefined if it cannot be paid. A choice between different items is refused. */
export function paymentFor(price: Want<Value>[], bag: Bag | "unchecked", place: string): Item<Value>[] | undefined {
  const exact = price.filter((want): want is Item<Value> => !isAny(want));
  const needsChoice = (): GxtError =>
    new GxtError("invalid request", `${place} has a price that different items could pay; give pay to choose them`);
  if (bag === "unchecked") {
    if (exact.length < price.length) throw needsChoice();
    return exact;
  }
  const rest = afterExactWants(
    [...amountsById(price).keys()].flatMap((id) => bag.leftOf(id)),
    price,
  );
  if (!rest) return undefined;
  const held = amountsById(rest);
  const owed = [...amountsById(price.filter(isAny))];
  if (owed.some(([id, amount]) => (held.get(id) ?? 0) < amount)) return undefined;
  const chosen = owed.flatMap(([id, Amount]) => {
    const candidates = rest.filter(({ Id }) => Id === id);
    if (held.get(id) === Amount) return candidates;
    if (candidates.length > 1) throw needsChoice();
    return [{ ...candidates[0], Amount }];
  });
  return [...exact, ...chosen];
}
