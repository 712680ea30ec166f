// Joins two states of one key, so that a trade which either has finished stays finished.
import { setOf, TextMap } from "../codec/text-map.js";
import type { Value } from "../codec/value.js";
import { samePeer } from "../core/keys.js";
import { strictOperation, text } from "../core/request.js";
import { GxtError, inField } from "../error.js";
import { personId } from "./cards.js";
import { withContact, withName } from "./contacts.js";
import { findTrade, oldTrades, outcomesDiffer, writeLine } from "./history.js";
import { awaitsAnswer, type Contact, identityOf, type Profile, type Sold, type Trade, withoutSold } from "./profile.js";
import { readState } from "./state.js";
import { type Step, step } from "./step.js";

export const merge = strictOperation({ state: text, other: text }, (request, settings): Step<Value> => {
  const ours = readState(request.state, settings);
  const theirs = inField("other", () => readState(request.other, settings));
  const identity = identityOf(ours, settings);
  if (theirs.key !== null && !samePeer(identity, identityOf(theirs, settings))) {
    throw new GxtError("wrong sender", "the other profile has another key, so the two cannot be merged");
  }
  const settled = setOf([...ours.settled, ...theirs.settled]);
  const { conflicts, ...trades } = mergeTrades(ours, theirs, settled);
  const joined = { ...theirs, ...ours, ...trades, settled: [...settled.keys()], listings: mergeListings(ours, theirs) };
  return step(theirs.contacts.reduce(mergeContact, joined), { id: personId(identity), conflicts });
});

function mergeContact(profile: Profile, theirs: Contact): Profile {
  const ours = profile.contacts.find(({ id }) => id === theirs.id);
  if (ours) return withContact(profile, { ...ours, heard: ours.heard || theirs.heard });
  return withContact(profile, theirs.removed ? theirs : withName(theirs, theirs.name, profile));
}

/** A listing that either side closed stays closed, and its stock is lowered by the sales that only the other side made. */
function mergeListings(ours: Profile, theirs: Profile): Profile["listings"] {
  if (!ours.listings || !theirs.listings) return ours.listings ?? theirs.listings;
  const onlyIn = (one: Profile, other: Profile): Sold[] =>
    one.trades.flatMap(({ id, sold }) => (sold && !findTrade(other, id, "buyer") ? sold : []));
  const [ourSales, theirSales] = [onlyIn(ours, theirs), onlyIn(theirs, ours)];
  const merged = ours.listings.map((own) => {
    const twin = theirs.listings!.find(({ id }) => id === own.id);
    if (!twin) return own;
    // Old trades no longer say what they sold, so each side gives only a bound.
    const [ourLeft, theirLeft] = [withoutSold(own, theirSales).left, withoutSold(twin, ourSales).left];
    const left = ourLeft.map((stock, lot) => Math.min(stock, theirLeft[lot] ?? stock));
    return { ...own, left, unlisted: own.unlisted ?? twin.unlisted };
  });
  return [...merged, ...theirs.listings.filter(({ id }) => !merged.some((own) => own.id === id))];
}

/** Open, withdrawn, reclaimed, finished. */
function progressOf(trade: Trade): number {
  return !awaitsAnswer(trade) ? 3 : trade.status === "reclaimed" ? 2 : trade.withdrawn === undefined ? 0 : 1;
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
  const all = records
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
