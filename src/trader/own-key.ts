// The key and the card in a state, and what it means when a part of a state is refused.
import { readIdentity } from "../core/fields.js";
import { Cache } from "../core/cache.js";
import type { Identity } from "../core/keys.js";
import { readToken } from "../core/one-token.js";
import type { Settings } from "../core/settings.js";
import type { Card } from "../core/token.js";
import { GxtError } from "../error.js";
import { writeJson } from "../codec/json-write.js";
import type { Profile } from "./profile.js";

export function invalidState(cause: string): GxtError {
  return new GxtError("invalid state", cause);
}

/** Runs `step` on a part of the state, so that whatever it refuses is the state's fault. */
export function inState<T>(step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw error instanceof GxtError && error.code !== "invalid state"
      ? invalidState(`${error.detail} (${error.code})`)
      : error;
  }
}

export function keyOf({ key }: Profile): string {
  if (key === null) throw invalidState("this profile has no key yet; make a new trader, and merge this one into it");
  return key;
}

export function identityOf(profile: Profile, settings: Settings): Identity {
  return inState(() => readIdentity("key", keyOf(profile), settings));
}

const ownCards = new Cache<Card>(8, ({ payload }) => writeJson(payload).length);

export function ownCard(profile: Profile, { maxBytes }: Settings): Card {
  keyOf(profile);
  const text = profile.card!;
  return ownCards.get(`${maxBytes} ${text}`, () => readToken<Card>(text, { kinds: ["Id"] }, maxBytes));
}
