// How near a state is to the most that a call's input can carry.
import { MAX_INPUT_BYTES } from "../core/settings.js";
import { GxtError } from "../error.js";
import type { Profile } from "./profile.js";

/** A call's input keeps 160,000 bytes free for the longest token, so that settling and declining always work. */
const LIMIT = MAX_INPUT_BYTES - 160_000;
/** The characters that some JSON writers turn into a six-character escape. */
const ESCAPED = /[^ !#-%(-*,-;=?-[\]-_a-~]/g;

/** The most bytes that the state takes in a request, however that is escaped. The history needs no escapes. */
function sizeOf(state: string, { history }: Profile): number {
  const rest = state.replace(history, "");
  return state.length + 5 * (rest.length - rest.replace(ESCAPED, "").length);
}

export function hasRoom(state: string, profile: Profile): boolean {
  const { history } = profile;
  return history.length + 6 * (state.length - history.length) <= LIMIT || sizeOf(state, profile) <= LIMIT;
}

/** From 0 to 1, in steps of a thousandth. */
export function shareUsed(state: string, profile: Profile): number {
  return profile.skipped ? 1 : Math.min(1, Math.ceil((1000 * sizeOf(state, profile)) / LIMIT) / 1000);
}

export function stateIsFull(): GxtError {
  return new GxtError("too large", "this trader's state is full; settle its open orders, then go on with a new trader");
}
