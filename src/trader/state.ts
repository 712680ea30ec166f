// A profile as the JSON text that a game stores. docs/state.md has the format.
import * as v from "valibot";
import { checkChatLimit } from "../codec/chat.js";
import { toHex } from "../codec/hex.js";
import { readPlainJson } from "../codec/json-read.js";
import { writeJson } from "../codec/json-write.js";
import { encodeUtf8 } from "../codec/text.js";
import { hash } from "../core/crypto.js";
import { MAX_INPUT_BYTES, type Settings } from "../core/settings.js";
import { GxtError } from "../error.js";
import { migrate, VERSION_1 } from "./migration.js";
import { identityOf, inState, invalidState, type Profile } from "./profile.js";

export const STATE_FORMAT = "gxt-playground-profile";

/** What a call's input keeps free for the longest answer, so that settling always works. */
const ROOM_TO_SETTLE = 160_000;
/** More JSON values than a full state holds, and few enough for the plugin's memory. */
const VALUE_BUDGET = 120_000;

const text = v.string();
const optionalText = v.optional(text);
const optionalFlag = v.optional(v.boolean());

// Loose objects keep fields that a later release of the same version may add.
const VERSIONS_2_AND_3 = v.looseObject({
  key: text,
  card: text,
  chat_limit: v.number(),
  contacts: v.array(
    v.looseObject({
      id: text,
      name: text,
      keys: text,
      card: v.nullable(text),
      compact: v.boolean(),
      heard: v.boolean(),
      looks_like: optionalText,
      removed: optionalFlag,
    }),
  ),
  trades: v.array(
    v.looseObject({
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
      sold: v.optional(v.array(v.looseObject({ listing: text, lot: v.number(), count: v.number() }))),
    }),
  ),
  history: text,
  settled: v.array(text),
  listings: v.optional(
    v.array(v.looseObject({ id: text, card: optionalText, left: v.array(v.number()), unlisted: optionalFlag })),
  ),
  checksum: text,
});

/** Parses a stored state, and checks all of it before any part is used. */
export function readState(state: string, settings: Settings): Profile {
  return inState(() => {
    const { format, version, ...fields } = parseObject(state);
    if (format !== STATE_FORMAT) throw invalidState("this is not a trader's profile");
    if (version === 1) return migrate(checked(VERSION_1, fields), settings);
    if (version !== 2 && version !== 3)
      throw invalidState("this profile is not of version 1, 2 or 3; open it in the newest release");

    const { checksum, ...profile } = checked(VERSIONS_2_AND_3, fields);
    if (checksum !== checksumOf(profile))
      throw invalidState("the profile was changed or damaged; its checksum is wrong");
    if (version !== versionOf(profile)) throw invalidState("the profile was changed or damaged; its version is wrong");
    checkChatLimit(profile.chat_limit);
    identityOf(profile, settings);
    return profile;
  });
}

export function writeState(profile: Profile): string {
  const state = { format: STATE_FORMAT, version: versionOf(profile), ...profile, checksum: checksumOf(profile) };
  try {
    return JSON.stringify(state);
  } catch {
    // A field that this release does not know holds an integer past 2^53.
    return writeJson(state);
  }
}

/** Version 2 for as long as it can hold the profile, so that the release before the market opens it. */
function versionOf({ listings, trades }: Profile): 2 | 3 {
  return listings || trades.some(({ withdrawn }) => withdrawn !== undefined) ? 3 : 2;
}

function parseObject(state: string): Record<string, unknown> {
  try {
    const value = readPlainJson(state, Math.max(VALUE_BUDGET, state.length / 16));
    return typeof value === "object" && !Array.isArray(value) ? (value ?? {}) : {};
  } catch (error) {
    throw error instanceof GxtError ? invalidState("this is not a trader's profile, or it is cut off") : error;
  }
}

function checked<Output>(schema: v.GenericSchema<unknown, Output>, fields: unknown): Output {
  const result = v.safeParse(schema, fields, { abortEarly: true });
  if (!result.success) throw invalidState(`the profile is damaged at ${v.getDotPath(result.issues[0])}`);
  return result.output;
}

/** A changed digit in an id would let a trade pay twice, and nothing else would show it. Names are free to change. */
function checksumOf(profile: Profile): string {
  const { key, card, contacts, trades, history, settled, listings = [] } = profile;
  const facts: unknown[] = [
    key,
    card,
    contacts.map(({ id, keys, card, compact, heard, removed }) => [id, keys, card, compact, heard, removed]),
    trades.map((t) => [t.id, t.side, t.contact, t.status, t.token, t.taken, t.note, t.compact, t.response, t.migrated]),
    settled,
  ];
  if (versionOf(profile) === 3) {
    facts.push(
      listings.map(({ id, card, left, unlisted }) => [id, card, left, unlisted]),
      trades.map(({ withdrawn, sold }) => [withdrawn, sold?.map(({ listing, lot, count }) => [listing, lot, count])]),
    );
  }
  return toHex(hash(encodeUtf8(JSON.stringify(facts) + history)).subarray(0, 16));
}

/** The characters that some JSON writers turn into a six-character escape. */
const ESCAPED = /[^ !#-%(-*,-;=?-[\]-_a-~]/g;

/** Whether a request, however it is escaped, can carry this state beside an answer. */
export function hasRoom(state: string, { history }: Profile): boolean {
  const limit = MAX_INPUT_BYTES - ROOM_TO_SETTLE;
  if (history.length + 6 * (state.length - history.length) <= limit) return true;
  const rest = state.replace(history, "");
  return state.length + 5 * (rest.length - rest.replace(ESCAPED, "").length) <= limit;
}
