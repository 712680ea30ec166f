// Joins two states of one key, so that a trade which either has finished stays finished.
import { setOf, TextMap } from "../codec/text-map.js";
import type { Value } from "../codec/value.js";
import { samePeer } from "../core/keys.js";
import { strictOperation, text } from "../core/request.js";
import { GxtError, inField } from "../error.js";
import type { Sale } from "../market/stock.js";
import { personId } from "./cards.js";
import { withContact, withName } from "./contacts.js";
import { oldTrades, outcomesDiffer, writeLine } from "./history.js";
import { identityOf } from "./own-key.js";
import type { Contact, Profile, StoredListing, Trade } from "./profile.js";
import { readState } from "./state.js";
import { type Step, step } from "./step.js";
import { oldSalesOf, salesOf, tradeMark, withSales } from "./stock.js";

export const merge = strictOperation({ state: text, other: text }, (request, settings): Step<Value> => {
  const ours = readState(request.state, settings);
  const theirs = inField("other", () => readState(request.other, settings));
  const identity = identityOf(ours, settings);
  if (theirs.key !== null && !samePeer(identity, identityOf(theirs, settings))) {
    throw new GxtError("wrong sender", "the other profile has another key, so the two cannot be merged");
  }
  const settled = setOf([...ours.settled, ...theirs.settled]);
  const { conflicts, ...trades } = mergeTrades(ours, theirs, settled);
  const joined = {
    ...theirs,
    ...ours,
    ...trades,
    settled: [...settled.keys()],
    listings: mergeListings(ours, theirs),
    skipped: ours.skipped || theirs.skipped,
  };
  return step(theirs.contacts.reduce(mergeContact, joined), { id: personId(identity), conflicts });
});

function mergeContact(profile: Profile, theirs: Contact): Profile {
  const ours = profile.contacts.find(({ id }) => id === theirs.id);
  if (ours)
    return withContact(profile, {
      ...ours,
      heard: ours.heard || theirs.heard,
      verified: ours.removed ? undefined : ours.verified || theirs.verified,
    });
  return withContact(profile, theirs.removed ? theirs : withName(theirs, theirs.name, profile));
}

/** By the start of its id: how far each trade has come in one copy, and what it has taken from the stock there. */
type Books = Map<string, { progress: number; sales: Sale[] }>;

function booksOf(profile: Profile): Books {
  const books: Books = new TextMap();
  for (const trade of [...oldTrades(profile), ...profile.trades])
    books.set(tradeMark(trade), { progress: progressOf(trade), sales: [...salesOf(trade)] });
  for (const sale of (profile.listings ?? []).flatMap(oldSalesOf)) books.get(sale.mark)?.sales.push(sale);
  return books;
}

/** One copy's listings, with the stock changed by each trade that the other copy knows alone, or knows more of. */
function caughtUp(listings: StoredListing[], own: Books, other: Books): StoredListing[] {
  const changes = [...other].flatMap(([mark, { progress, sales }]) => {
    const before = own.get(mark);
    if (before && before.progress >= progress) return [];
    return [...sales, ...(before?.sales ?? []).map((sale) => ({ ...sale, count: -sale.count }))];
  });
  return withSales(listings, changes)!;
}

/** A listing that either copy closed stays closed, and its stock counts the sales of both. */
function mergeListings(ours: Profile, theirs: Profile): Profile["listings"] {
  if (!ours.listings || !theirs.listings) return ours.listings ?? theirs.listings;
  const [ourBooks, theirBooks] = [booksOf(ours), booksOf(theirs)];
  const twins = caughtUp(theirs.listings, theirBooks, ourBooks);
  const merged = caughtUp(ours.listings, ourBooks, theirBooks).map((own) => {
    const twin = twins.find(({ id }) => id === own.id);
    if (!twin) return own;
    // Release 0.1.0 did not keep what an old trade sold, so each copy gives only a bound.
    const left = own.left.map((stock, lot) => Math.min(stock, twin.left[lot] ?? stock));
    const theirSales = oldSalesOf(twin).filter(({ mark }) => (ourBooks.get(mark)?.progress ?? -1) < FINISHED);
    const sales = (own.sales ?? "") + theirSales.map(({ mark, lot, count }) => `;${mark},${lot},${count}`).join("");
    return { ...own, left, unlisted: own.unlisted ?? twin.unlisted, sales: (own.card && sales) || undefined };
  });
  return [...merged, ...twins.filter(({ id }) => !merged.some((own) => own.id === id))];
}

const FINISHED = 3;

/** Open, withdrawn, reclaimed, finished. */
function progressOf({ status, withdrawn }: Trade): number {
  return status === "reclaimed" ? 2 : status !== "open" ? FINISHED : withdrawn === undefined ? 0 : 1;
}

/** Of two records of one trade, the one that has come further stands. Otherwise ours does. */
function mergeTrades(
  ours: Profile,
  theirs: Profile,
  settled: Map<string, true>,
): Pick<Profile, "trades" | "history"> & { conflicts: string[] } {
  const records = [ours, theirs].flatMap((profile) => [...oldTrades(profile, true), ...profile.trades]);
  const standing = new TextMap<Trade>();
  const conflicts: string[] = [];
  for (const trade of records) {
    const earlier = standing.get(trade.id + trade.side);
    if (!earlier || progressOf(trade) > progressOf(earlier)) standing.set(trade.id + trade.side, trade);
    const bothMovedItems = earlier && earlier.status !== "open" && trade.status !== "open";
    if (bothMovedItems && outcomesDiffer(earlier, trade)) conflicts.push(trade.id);
  }
  // Two states that one instance has read may hold the very same record.
  const all = [...new Set(records)]
    .filter((trade) => standing.get(trade.id + trade.side) === trade)
    .map(
      (trade): Trade =>
        trade.status === "open" && settled.has(trade.id) ? { ...trade, status: "settled", migrated: true } : trade,
    );
  return {
    conflicts,
    trades: all.filter(({ token }) => token !== undefined),
    history: all
      .filter(({ token }) => token === undefined)
      .map(writeLine)
      .join(""),
  };
}
