// What every call that changes anything returns.
import { splitForChat } from "../codec/chat.js";
import type { Value } from "../codec/value.js";
import type { Item } from "../trade/advisory.js";
import { keptCard } from "./cards.js";
import { shrink } from "./history.js";
import { keyOf } from "./own-key.js";
import type { Contact, Profile, Trade } from "./profile.js";
import { hasRoom, stateIsFull } from "./room.js";
import { writeState } from "./state.js";

/** Take `remove` out of the inventory, put `add` in and store `state`, all in one save. Then show `send`. */
export interface Step<Data> {
  /** Secret: it holds the key. */
  state: string;
  /** The id of the contact, trade, listing or message that the step concerns. */
  id: string;
  remove: Item<Data>[];
  add: Item<Data>[];
  /** Chat messages. */
  send: string[];
  /** If the step asks a price: the items that settling may add. A game that could not take them refuses the step. */
  expect?: Item<Data>[];
  /** After a merge: the ids of the trades that the two states finished differently. */
  conflicts?: string[];
}

export type Effects = Pick<Step<Value>, "id"> & Partial<Omit<Step<Value>, "state">>;

/** A step that must work however full the state is. */
export function step(profile: Profile, effects: Effects): Step<Value> {
  return written(shrink(profile), effects);
}

/** A step that adds to the state, and so is refused near the limit. */
export function stepIfRoom(profile: Profile, effects: Effects): Step<Value> {
  const result = fittingStep(profile, effects);
  if (!result) throw stateIsFull();
  return result;
}

/** Undefined if the state would be too near the limit. */
export function fittingStep(profile: Profile, effects: Effects): Step<Value> | undefined {
  const shrunk = shrink(profile);
  const result = written(shrunk, effects);
  if (hasRoom(result.state, shrunk)) return result;
  // An earlier release kept cards of any size.
  const contacts = shrunk.contacts.map((contact) => ({ ...contact, card: keptCard(contact.card) }));
  const trimmed = written({ ...shrunk, contacts }, effects);
  return hasRoom(trimmed.state, shrunk) ? trimmed : undefined;
}

function written(profile: Profile, { id, remove = [], add = [], send = [], ...more }: Effects): Step<Value> {
  keyOf(profile);
  return { state: writeState(profile), id, remove, add, send, ...more };
}

/** The messages that carry `token`, after our card if the contact may not have it yet. */
export function toSend({ card, chat_limit }: Profile, token: string, to?: Contact): string[] {
  return (to && !to.heard && card ? [card, token] : [token]).flatMap((each) => splitForChat(each, chat_limit));
}

/** Records a trade that has just finished, by a token from `contact` if that is given. */
export function withFinished(profile: Profile, trade: Trade, contact?: Contact): Profile {
  return {
    ...profile,
    contacts: profile.contacts.map((other) => (other === contact && !other.heard ? { ...other, heard: true } : other)),
    trades: [...profile.trades.filter(({ id, side }) => id !== trade.id || side !== trade.side), trade],
  };
}
