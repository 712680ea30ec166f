// The books of a trader's own listings: their stock, what was sold of them, and which closed ones are kept.
import type { Sale } from "../market/stock.js";
import type { Profile, StoredListing, Trade } from "./profile.js";

const CLOSED_CHARACTERS = 60_000;
/** Of older closed listings only the id stays, so that a merge with an older copy does not open them again. */
const MAX_FORGOTTEN = 200;
const TRADE_DIGITS = 16;

export const isClosed = ({ left, unlisted }: StoredListing): boolean => unlisted || left.every((stock) => stock === 0);

/** With a `sign` of -1, the sales go back into the stock. */
export function withSales(listings: Profile["listings"], sales: Sale[], sign = 1): Profile["listings"] {
  return listings?.map((stored) => {
    const own = sales.filter(({ listing, lot }) => listing === stored.id && lot in stored.left);
    if (own.length === 0) return stored;
    const left = [...stored.left];
    for (const { lot, count } of own) left[lot] -= sign * count;
    return { ...stored, left: left.map((stock) => Math.max(0, stock)) };
  });
}

/** What a trade has taken from the stock as it stands. A reclaimed counter-offer has given all of it back. */
export function salesOf({ sold = [], status }: Trade): Sale[] {
  return status === "reclaimed" ? [] : sold;
}

/** The stock once a trade has gone from `before` to `after`. */
export function restocked(listings: Profile["listings"], before: Trade, after: Trade): Profile["listings"] {
  return withSales(withSales(listings, salesOf(before), -1), salesOf(after));
}

/** A line of the history has no room for what its trade sold, so the listing keeps that, as `;trade,lot,count`. */
export function withOldSales(listings: StoredListing[], old: Trade[]): StoredListing[] {
  return listings.map((stored) => {
    const lines = old.flatMap((trade) =>
      salesOf(trade)
        .filter(({ listing }) => listing === stored.id && stored.card !== undefined)
        .map(({ lot, count }) => `;${tradeMark(trade)},${lot},${count}`),
    );
    return lines.length > 0 ? { ...stored, sales: (stored.sales ?? "") + lines.join("") } : stored;
  });
}

export const tradeMark = ({ id }: Trade): string => id.slice(0, TRADE_DIGITS);

export function oldSalesOf({ id, sales = "" }: StoredListing): (Sale & { mark: string })[] {
  return sales
    .split(";")
    .slice(1)
    .map((line) => line.split(","))
    .map(([mark, lot, count]) => ({ mark, listing: id, lot: Number(lot), count: Number(count) }));
}

/**
 * Keeps the cards of the latest closed listings: at most `count`, and fewer if they are long. A listing whose goods are
 * in an open counter-offer stays, since they may come back to it.
 */
export function forgetClosed(
  listings: StoredListing[],
  trades: Trade[],
  isOver = isClosed,
  count = Infinity,
): StoredListing[] {
  const awaited = trades.flatMap(({ status, sold }) => (status === "open" && sold) || []).map(({ listing }) => listing);
  let [kept, characters, forgotten] = [0, 0, 0];
  const newestFirst = [...listings].reverse().flatMap((stored) => {
    if (!isOver(stored) || awaited.includes(stored.id)) return [stored];
    if (stored.card !== undefined) {
      characters += stored.card.length + (stored.sales?.length ?? 0);
      if (++kept === 1 || (kept <= count && characters <= CLOSED_CHARACTERS)) return [stored];
    }
    if (++forgotten > MAX_FORGOTTEN) return [];
    return [stored.card === undefined ? stored : { id: stored.id, left: [], unlisted: true }];
  });
  return newestFirst.reverse();
}
