// A profile as the JSON text that a game stores.
import * as v from "valibot";
import { checkChatLimit } from "../codec/chat.js";
import { readPlainJson } from "../codec/json-read.js";
import { writeJson } from "../codec/json-write.js";
import type { Settings } from "../core/settings.js";
import { GxtError } from "../error.js";
import { migrate, VERSION_1 } from "./migration.js";
import { identityOf, inState, invalidState } from "./own-key.js";
import type { Profile } from "./profile.js";
import { checksumOf, CONTACT, LISTING, SINCE_VERSION_2, STATE_FORMAT, TRADE, versionOf } from "./state-format.js";

/** More JSON values than a full state holds, and few enough for the plugin's memory. */
const VALUE_BUDGET = 120_000;
const MAX_REMEMBERED_STATES = 4;
const MAX_REMEMBERED_CHARACTERS = 400_000;

/** A game's next call brings back the very text that its last one gave or took. No profile is ever changed in place. */
let remembered: { state: string; profile: Profile }[] = [];
/** The contacts, trades and listings whose fields stand as reading them would give. */
const inStoredForm = new WeakSet<object>();

function remember(state: string, profile: Profile): void {
  let characters = 0;
  remembered = [{ state, profile }, ...remembered.filter((each) => each.state !== state)]
    .slice(0, MAX_REMEMBERED_STATES)
    .filter((each) => (characters += each.state.length) <= MAX_REMEMBERED_CHARACTERS);
}

/** Parses a stored state, and checks all of it before any part is used. */
export function readState(state: string, settings: Settings): Profile {
  return inState(() => {
    const profile = remembered.find((each) => each.state === state)?.profile ?? parse(state, settings);
    if (profile.key !== null) identityOf(profile, settings);
    return profile;
  });
}

function parse(state: string, settings: Settings): Profile {
  const { format, version, ...fields } = parseObject(state);
  if (format !== STATE_FORMAT) throw invalidState("this is not a trader's profile");
  if (version === 1) return migrate(checked(VERSION_1, fields), settings);
  if (version !== 2 && version !== 3 && version !== 4)
    throw invalidState("this profile is not of a version from 1 to 4; open it in the newest release");

  const { checksum, ...profile } = checked(SINCE_VERSION_2, fields);
  if (checksum !== checksumOf(profile)) throw invalidState("the profile was changed or damaged; its checksum is wrong");
  if (version !== versionOf(profile)) throw invalidState("the profile was changed or damaged; its version is wrong");
  checkChatLimit(profile.chat_limit);
  for (const entry of [...profile.contacts, ...profile.trades, ...(profile.listings ?? [])]) inStoredForm.add(entry);
  remember(state, profile);
  return profile;
}

export function writeState(given: Profile): string {
  const profile = storedForm(given);
  const fields = { format: STATE_FORMAT, version: versionOf(profile), ...profile, checksum: checksumOf(profile) };
  let state: string;
  try {
    state = JSON.stringify(fields);
  } catch {
    // A field that this release does not know holds an integer past 2^53.
    state = writeJson(fields);
  }
  remember(state, profile);
  return state;
}

/** Puts the fields in one fixed sequence, so that a step's text does not depend on whether its state was remembered. */
function storedForm(profile: Profile): Profile {
  const { key, card, chat_limit, contacts, trades, history, settled, listings, skipped, ...unknown } = profile;
  const each = <Entry extends object>(schema: v.GenericSchema, entries: Entry[]): Entry[] =>
    entries.map((entry) => {
      if (inStoredForm.has(entry)) return entry;
      const stored = checked(schema, entry) as Entry;
      inStoredForm.add(stored);
      return stored;
    });
  return {
    ...{ key, card, chat_limit, contacts: each(CONTACT, contacts), trades: each(TRADE, trades), history, settled },
    ...{ listings: listings && each(LISTING, listings), skipped },
    ...unknown,
  };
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
