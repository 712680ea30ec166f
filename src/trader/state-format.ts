// The fields of a stored state, its version and its checksum. docs/state.md describes them.
import * as v from "valibot";
import { toHex } from "../codec/hex.js";
import { encodeUtf8 } from "../codec/text.js";
import { hash } from "../core/crypto.js";
import type { Profile } from "./profile.js";

export const STATE_FORMAT = "gxt-playground-profile";

const text = v.string();
const optionalText = v.optional(text);
const optionalFlag = v.optional(v.boolean());

// Loose objects keep fields that a later release of the same version may add.
export const CONTACT = v.looseObject({
  id: text,
  name: text,
  keys: text,
  card: v.nullable(text),
  compact: v.boolean(),
  heard: v.boolean(),
  looks_like: optionalText,
  removed: optionalFlag,
  verified: optionalFlag,
});

export const TRADE = v.looseObject({
  id: text,
  side: v.picklist(["seller", "buyer"]),
  contact: text,
  status: v.picklist(["open", "accepted", "declined", "settled", "reclaimed"]),
  token: optionalText,
  taken: v.optional(v.array(v.number())),
  note: optionalText,
  compact: optionalFlag,
  response: optionalText,
  migrated: optionalFlag,
  summary: optionalText,
  name: optionalText,
  order: optionalText,
  withdrawn: v.optional(v.number()),
  sold: v.optional(
    v.array(v.looseObject({ listing: text, lot: v.number(), count: v.number(), request: v.optional(v.number()) })),
  ),
  counters: optionalText,
});

export const LISTING = v.looseObject({
  id: text,
  card: optionalText,
  left: v.array(v.number()),
  unlisted: optionalFlag,
  renames: optionalFlag,
  sales: optionalText,
});

export const SINCE_VERSION_2 = v.looseObject({
  key: text,
  card: text,
  chat_limit: v.number(),
  contacts: v.array(CONTACT),
  trades: v.array(TRADE),
  history: text,
  settled: v.array(text),
  listings: v.optional(v.array(LISTING)),
  skipped: optionalFlag,
  checksum: text,
});

/** The lowest version that can hold the profile, so that an earlier release opens it for as long as that is safe. */
export function versionOf({ listings, trades, skipped }: Profile): 2 | 3 | 4 {
  if (skipped) return 4;
  return listings || trades.some(({ withdrawn }) => withdrawn !== undefined) ? 3 : 2;
}

/** A changed digit in an id would let a trade pay twice, and nothing else would show it. Names are free to change. */
export function checksumOf(profile: Profile): string {
  const { key, card, contacts, trades, history, settled, listings = [] } = profile;
  const facts: unknown[] = [
    key,
    card,
    contacts.map(({ id, keys, card, compact, heard, removed }) => [id, keys, card, compact, heard, removed]),
    trades.map((t) => [t.id, t.side, t.contact, t.status, t.token, t.taken, t.note, t.compact, t.response, t.migrated]),
    settled,
  ];
  if (versionOf(profile) >= 3) {
    facts.push(
      listings.map(({ id, card, left, unlisted }) => [id, card, left, unlisted]),
      trades.map(({ withdrawn, sold }) => [withdrawn, sold?.map(({ listing, lot, count }) => [listing, lot, count])]),
    );
  }
  if (profile.skipped) facts.push("skipped");
  return toHex(hash(encodeUtf8(JSON.stringify(facts) + history)).subarray(0, 16));
}
