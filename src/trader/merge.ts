// Joins two states of one key, so that a trade which either has finished stays finished.
import type { Value } from "../codec/value.js";
import { samePeer } from "../core/keys.js";
import { strictOperation, text } from "../core/request.js";
import { GxtError, inField } from "../error.js";
import { personId } from "./cards.js";
import { withContact, withName } from "./contacts.js";
import { oldTrades, writeLine } from "./history.js";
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
  const settled = [...new Set([...ours.settled, ...theirs.settled])];
  const joined = { ...theirs, ...ours, ...mergeTrades(ours, theirs, new Set(settled)), settled };
  return step(theirs.contacts.reduce(mergeContact, joined), { id: personId(identity) });
});

function mergeContact(profile: Profile, theirs: Contact): Profile {
  const ours = profile.contacts.find(({ id }) => id === theirs.id);
  if (ours) return withContact(profile, { ...ours, heard: ours.heard || theirs.heard });
  return withContact(profile, theirs.removed ? theirs : withName(theirs, theirs.name, profile));
}

/** A finished trade beats an open one. Otherwise ours stands. */
function mergeTrades(ours: Profile, theirs: Profile, settled: Set<string>): Pick<Profile, "trades" | "history"> {
  const merged = new Map<string, Trade>();
  for (const trade of [ours, theirs].flatMap((profile) => [...oldTrades(profile, true), ...profile.trades])) {
    const name = trade.id + trade.side;
    const earlier = merged.get(name);
    if (earlier?.status === "open" && trade.status !== "open") merged.delete(name);
    if (!merged.has(name)) merged.set(name, trade);
  }
  const all = [...merged.values()].map(
    (trade): Trade =>
      trade.status === "open" && settled.has(trade.id) ? { ...trade, status: "settled", migrated: true } : trade,
  );
  return {
    trades: all.filter(({ token }) => token !== undefined),
    history: all
      .filter(({ token }) => token === undefined)
      .map(writeLine)
      .join(""),
  };
}
