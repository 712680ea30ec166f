// A profile as the JSON text that a game stores. docs/state.md has the format.
import * as v from "valibot";
import { checkChatLimit } from "../codec/chat.js";
import { toHex } from "../codec/hex.js";
import { readPlainJson } from "../codec/json-read.js";
import { writeJson } from "../codec/json-write.js";
import { encodeUtf8 } from "../codec/text.js";
import { structToValue } from "../codec/value.js";
import { hash } from "../core/crypto.js";
import { MAX_INPUT_BYTES, type Settings } from "../core/settings.js";
import { GxtError } from "../error.js";
import { migrate, VERSION_1 } from "./migration.js";
import { identityOf, inState, invalidState, type Profile } from "./profile.js";

export const STATE_FORMAT = "gxt-playground-profile";
const VERSION = 2;

/** What a call's input keeps free for the longest answer, so that settling always works. */
const ROOM_TO_SETTLE = 160_000;
/** More values than any state holds that leaves that room, and few enough for the plugin's memory. */
const VALUE_BUDGET = 120_000;

const text = v.string();
const optionalText = v.optional(text);
const optionalFlag = v.optional(v.boolean());

// Loose objects keep fields that a later release of the same version may add.
const VERSION_2 = v.looseObject({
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
      status: v.picklist(["open", "accepted", "declined", "settled"]),
      token: optionalText,
      taken: v.optional(v.array(v.number())),
      note: optionalText,
      compact: optionalFlag,
      response: optionalText,
      migrated: optionalFlag,
      summary: optionalText,
    }),
  ),
  history: text,
  settled: v.array(text),
  checksum: text,
});

/** Checks all of it before any of it is used. */
export function readState(state: string, settings: Settings): Profile {
  return inState(() => {
    const { format, version, ...fields } = parseObject(state);
    if (format !== STATE_FORMAT) throw invalidState("this is not a trader's profile");
    if (version === 1) return migrate(checked(VERSION_1, fields), settings);
    if (version !== VERSION)
      throw invalidState(`this profile is not of version 1 or ${VERSION}; open it in the newest release`);

    const { checksum, ...profile } = checked(VERSION_2, fields);
    if (checksum !== checksumOf(profile))
      throw invalidState("the profile was changed or damaged; its checksum is wrong");
    checkChatLimit(profile.chat_limit);
    identityOf(profile, settings);
    return profile;
  });
}

export function writeState(profile: Profile): string {
  return writeJson(
    structToValue({ format: STATE_FORMAT, version: VERSION, ...profile, checksum: checksumOf(profile) }),
  );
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
function checksumOf({ key, card, contacts, trades, history, settled }: Profile): string {
  const facts = [
    key,
    card,
    contacts.map(({ id, keys, card, compact, heard, removed }) => [id, keys, card, compact, heard, removed]),
    trades.map((t) => [t.id, t.side, t.contact, t.status, t.token, t.taken, t.note, t.compact, t.response, t.migrated]),
    settled,
  ];
  return toHex(hash(encodeUtf8(JSON.stringify(facts) + history)).subarray(0, 16));
}

/** What some JSON writers turn into six characters. */
const ESCAPED = /[^ !#-%(-*,-;=?-[\]-_a-~]/g;

/** Whether a request, however it is escaped, can carry this state beside an answer. */
export function hasRoom(state: string, { history }: Profile): boolean {
  const limit = MAX_INPUT_BYTES - ROOM_TO_SETTLE;
  if (history.length + 6 * (state.length - history.length) <= limit) return true;
  const rest = state.replace(history, "");
  return state.length + 5 * (rest.length - rest.replace(ESCAPED, "").length) <= limit;
}
