// Joins two states of one key, so that a trade which either has finished stays finished.
import { setOf, TextMap } from "../codec/text-map.js";
import type { Value } from "../codec/value.js";
import { samePeer } from "../core/keys.js";
import { strictOperation, text } from "../core/request.js";
import { GxtError, inField } from "../error.js";
import { personId } from "./cards.js";
import { withContact, withName } from "./contacts.js";
import { oldTrades, outcomesDiffer, writeLine } from "./history.js";
import { type Contact, identityOf, type Profile, type Trade } from "./profile.js";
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
  const joined = { ...theirs, ...ours, ...trades, settled: [...settled.keys()] };
  return step(theirs.contacts.reduce(mergeContact, joined), { id: personId(identity), conflicts });
});

function mergeContact(profile: Profile, theirs: Contact): Profile {
  const ours = profile.contacts.find(({ id }) => id === theirs.id);
  if (ours) return withContact(profile, { ...ours, heard: ours.heard || theirs.heard });
  return withContact(profile, theirs.removed ? theirs : withName(theirs, theirs.name, profile));
}

/** A finished trade beats an open one, and counts as the later change. Otherwise ours stands. */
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
    if (!earlier || (earlier.status === "open" && trade.status !== "open")) standing.set(trade.id + trade.side, trade);
    else if (trade.status !== "open" && outcomesDiffer(earlier, trade)) conflicts.push(trade.id);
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
