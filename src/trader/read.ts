// What each token in a pasted text is to this trader.
import type { Value } from "../codec/value.js";
import { isCard, readTokens } from "../core/all-tokens.js";
import { type Identity, samePeer } from "../core/keys.js";
import { decrypt, type Limits } from "../core/message.js";
import { optional, pasted, seconds, strictOperation, text } from "../core/request.js";
import type { Settings } from "../core/settings.js";
import type { Card, Message } from "../core/token.js";
import { effortFor } from "../core/verifier.js";
import { GxtError, inField } from "../error.js";
import { judge } from "../market/judge.js";
import { asksForBrief, readAnswer } from "../trade/brief.js";
import { itemsIn, summed } from "../trade/items.js";
import { readOrder } from "../trade/shapes.js";
import { claimedName, findContact, type Person, showContact, showSelf, showStranger } from "./cards.js";
import type { Content, Found, OrderContent, Reading } from "./found.js";
import { holdings } from "./holdings.js";
import { cardOfSender, earlierAnswer, takenIn, writeAnswer } from "./incoming.js";
import { asBid, whyClosed } from "./listings.js";
import { markPayable, shownCard } from "./others-listings.js";
import { identityOf, ownCard } from "./own-key.js";
import { withdrawnBy } from "./own-order.js";
import { pendingIn } from "./pending.js";
import type { Profile } from "./profile.js";
import { purposeOf } from "./purpose.js";
import { openOrderFor, settlement } from "./settle.js";
import { readState } from "./state.js";
import { toSend } from "./step.js";

interface Reader {
  profile: Profile;
  identity: Identity;
  settings: Settings & Limits;
  now?: number;
  cards: Card[];
  /** Others' messages, each with its payload or with why it cannot be opened. */
  opened: Map<Message, Value | GxtError>;
}

export const read = strictOperation(
  { state: text, text: pasted, now: optional(seconds), have: optional(holdings) },
  (request, given): Reading<Value> => {
    const profile = readState(request.state, given);
    const [identity, settings] = [identityOf(profile, given), { ...given, effort: effortFor(given.maxBytes) }];
    const { tokens, cut } = inField("text", () => readTokens(request.text, given.maxBytes));
    const reader: Reader = {
      profile,
      identity,
      settings,
      now: request.now,
      cards: tokens.filter(isCard),
      opened: new Map(),
    };
    // All are opened first, since a withdrawal may stand after its order.
    for (const token of tokens)
      if (token !== "key" && "box" in token && !samePeer(token.signer, identity))
        reader.opened.set(
          token,
          orRefusal(() => decrypt(token, identity, undefined, settings).payload),
        );

    const found = tokens.map((token): Found<Value> => {
      if (token === "key") return { type: "key" };
      const entry =
        token instanceof GxtError
          ? token
          : orRefusal(() => ({ ...contentOf(token, reader), token: token.text, from: senderOf(token, reader) }));
      return entry instanceof GxtError
        ? { type: "unreadable", error: entry.message, cut: entry === cut?.fault || undefined }
        : entry;
    });
    if (request.have) markPayable(found, request.have);
    return { found, pending: pendingIn(found, cut?.text, profile) };
  },
);

function orRefusal<T>(step: () => T): T | GxtError {
  try {
    return step();
  } catch (error) {
    if (error instanceof GxtError) return error;
    throw error;
  }
}

/** A stranger's message goes by the name on their card, if the text holds that too. */
function senderOf(token: Card | Message, { profile, identity, settings, cards }: Reader): Person {
  if (samePeer(token.signer, identity)) return showSelf(ownCard(profile, settings));
  const contact = findContact(profile, token.signer);
  if (contact) return showContact(contact);
  return showStranger(
    profile,
    token.signer,
    claimedName(token.kind === "Id" ? token : (cardOfSender(token, cards) ?? token)),
  );
}

function contentOf(token: Card | Message, reader: Reader): Content<Value> {
  if (samePeer(token.signer, reader.identity)) return { type: "own" };
  if (token.kind === "Id") return shownCard(token, reader.profile, reader.now, reader.settings);
  const payload = reader.opened.get(token)!;
  if (payload instanceof GxtError) throw payload;
  const purpose = purposeOf(payload);
  if (purpose === "order") return orderContent(token, payload, reader);
  if (purpose === "answer") return answerContent(token, payload, reader);
  return { type: "message", id: token.id, parent: token.parent, payload, withdraws: withdrawnBy(payload) };
}

function withdrawalOf(order: Message, { opened }: Reader): Message | undefined {
  let found: Message | undefined;
  opened.forEach((payload, message) => {
    if (withdrawnBy(payload as Value) === order.id && samePeer(message.signer, order.signer)) found ??= message;
  });
  return found;
}

function orderContent(message: Message, payload: Value, reader: Reader): OrderContent<Value> {
  const { profile, identity, settings, now, cards } = reader;
  const order = readOrder(payload);
  const withdrawal = withdrawalOf(message, reader);
  const bid = asBid(order, profile, settings);
  const verdict =
    bid && judge(bid.order, bid.offering, withdrawal ? "withdrawn" : whyClosed(bid, profile, now, settings));
  const content: OrderContent<Value> = {
    type: "order",
    id: message.id,
    order: bid?.order ?? order,
    text: [cardOfSender(message, cards), withdrawal, message].flatMap((each) => each?.text ?? []).join("\n"),
    status: "open",
    withdrawn: withdrawal && true,
    ...verdict,
  };
  const trade = earlierAnswer(profile, message);
  if (!trade) return content;

  const accepted = takenIn(order, trade).map(({ Id }) => Id);
  const token = trade.token ?? writeAnswer(trade, { order, message, brief: asksForBrief(payload) }, identity, settings);
  return {
    ...content,
    status: accepted.length > 0 ? "accepted" : "declined",
    accepted,
    send: toSend(profile, token),
    bid: verdict && { ...verdict.bid, fair: [] },
  };
}

function answerContent(message: Message, payload: Value, { profile, identity, settings }: Reader): Content<Value> {
  const reply = { message, answer: readAnswer(payload, message) };
  const open = openOrderFor(profile, reply, identity, settings);
  const content = { type: "answer", id: message.parent, note: reply.answer.Note ?? null } as const;
  if (open === "differs") return { ...content, status: "settled", differs: true };
  if (typeof open === "string") return { ...content, status: open };
  const { taken, add, isLate } = settlement(open, reply, identity, settings);
  const late = isLate ? ({ late: true, remove: summed(itemsIn(taken, "Offered")) } as const) : {};
  return { ...content, id: open.id, status: "open", accepted: taken.map(({ Id }) => Id), add, ...late };
}
