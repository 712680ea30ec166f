// A new trader, and changes to one's own card.
import { CHAT_LIMIT, checkChatLimit } from "../codec/chat.js";
import { mentionsToken } from "../codec/pasted/find.js";
import { type Value, wholeValue } from "../codec/value.js";
import { readIdentity } from "../core/fields.js";
import { makeKey } from "../core/operations.js";
import { anyValue, optional, pasted, strictOperation, text } from "../core/request.js";
import { readToken } from "../core/one-token.js";
import type { Key } from "../core/token.js";
import { GxtError } from "../error.js";
import { claimedName, metaField, personId, writeCard } from "./cards.js";
import { tidyName } from "./names.js";
import { identityOf, ownCard } from "./own-key.js";
import { readState } from "./state.js";
import { stepIfRoom, type Step, toSend } from "./step.js";

export function name(value: Value | undefined, field: string): string {
  const tidy = tidyName(text(value, field));
  if (tidy === "") throw new GxtError("invalid request", `${field} is empty`);
  return tidy;
}

const chatLimit = (value: Value | undefined): number => checkChatLimit(wholeValue(value ?? null));

export const newTrader = strictOperation(
  { name, key: optional(pasted), chat_limit: optional(chatLimit) },
  (request, settings): Step<Value> => {
    const given = request.key ?? makeKey(settings);
    const identity = readIdentity("key", given, settings);
    const key =
      request.key !== undefined && mentionsToken(given)
        ? readToken<Key>(given, { kinds: ["Key"] }, settings.maxBytes).text
        : given.trim();
    const card = writeCard(identity, request.name, undefined, settings);
    const profile = {
      key,
      card,
      chat_limit: request.chat_limit ?? CHAT_LIMIT,
      contacts: [],
      trades: [],
      history: "",
      settled: [],
    };
    return stepIfRoom(profile, { id: personId(identity), send: toSend(profile, card) });
  },
);

export const updateTrader = strictOperation(
  { state: text, name: optional(name), data: optional(anyValue), chat_limit: optional(chatLimit) },
  (request, settings): Step<Value> => {
    const old = readState(request.state, settings);
    const identity = identityOf(old, settings);
    const before = ownCard(old, settings);
    const card =
      request.name === undefined && request.data === undefined
        ? before.text
        : writeCard(identity, request.name ?? claimedName(before), request.data ?? metaField(before, "Data"), settings);
    const profile = { ...old, card, chat_limit: request.chat_limit ?? old.chat_limit };
    return stepIfRoom(profile, { id: personId(identity), send: toSend(profile, card) });
  },
);
