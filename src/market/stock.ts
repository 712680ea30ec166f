// Which lots are sold when goods leave. A haggler's own Lot and Count could say anything, so the goods decide.
import type { Value } from "../codec/value.js";
import type { Item } from "../trade/advisory.js";
import { identify, identifyWithNames, namesAgree, totals } from "../trade/items.js";
import type { Offering } from "./judge.js";

export interface Sale {
  listing: string;
  /** The lot's place in that listing. */
  lot: number;
  count: number;
}

/** A lot, by its listing and its place. */
export type LotIn = [Offering, number];

/**
 * Lowers the `left` of the lots that `goods` come from, and says which those are. The lots in `named` go first.
 * `offerings` is called only if those do not account for all the goods.
 */
export function sellLots(goods: Item<Value>[], named: LotIn[], offerings: () => Offering[]): Sale[] {
  const sales: Sale[] = [];
  const everyLot = (): LotIn[] => offerings().flatMap((each) => each.left.map((_, place): LotIn => [each, place]));
  let rest = goods;
  // Equal names go before a name that one side leaves out. A lot that has lost any part cannot be sold again.
  for (const keyOf of [identifyWithNames, identify]) {
    const left = totals(rest, keyOf);
    const remaining = (): Item<Value>[] => [...left.values()].filter(({ Amount }) => Amount > 0);

    const sellFrom = (lots: () => LotIn[], onlyWhole: boolean): void => {
      if (remaining().length === 0) return;
      for (const [offering, lot] of lots()) {
        const parts = [...totals(offering.listing.Lots[lot].Offered, keyOf)];
        const leaving = parts.map(([key, part]) => [left.get(key)].find((item) => item && namesAgree(item, part)));
        const shares = parts.map(([, { Amount }], at) => Math.max(0, leaving[at]?.Amount ?? 0) / Amount);
        const due = onlyWhole ? Math.floor(Math.min(...shares)) : Math.ceil(Math.max(...shares));
        const count = Math.min(due, offering.left[lot]);
        if (count === 0) continue;
        leaving.forEach((item, at) => item && (item.Amount -= count * parts[at][1].Amount));
        offering.left[lot] -= count;
        sales.push({ listing: offering.listing.Id, lot, count });
      }
    };
    sellFrom(() => named, false);
    sellFrom(everyLot, true);
    sellFrom(everyLot, false);
    rest = remaining();
  }
  return sales;
}
