// What each token in a pasted text is to this trader.
import type { Value } from "../codec/value.js";
import { type Identity, samePeer } from "../core/keys.js";
import { decrypt, type Limits } from "../core/message.js";
import { effortFor, readTokens } from "../core/search.js";
import type { Settings } from "../core/settings.js";
import type { Card, Message } from "../core/token.js";
import { GxtError, inField } from "../error.js";
import type { Item, TradeOrder } from "../trade/advisory.js";
import { asksForBrief, readAnswer } from "../trade/brief.js";
import { itemsIn, summed } from "../trade/items.js";
import { readOrder } from "../trade/shapes.js";
import { earlierAnswer, takenIn, writeAnswer } from "./answer.js";
import { claimedName, findContact, type Person, showContact, showSelf, showStranger } from "./cards.js";
import { purposeOf } from "./purpose.js";
import { withdrawnBy } from "./own-order.js";
import { ownCard } from "./own.js";
import { identityOf, type Profile } from "./profile.js";
import { openOrderFor, settlement } from "./settle.js";
import { toSend } from "./step.js";

type Content<Data> =
  | { type: "card"; meta: Data }
  | {
      type: "order";
      id: string;
      order: TradeOrder<Data>;
      status: "open" | "accepted" | "declined";
      /** If it was answered: the ids of the requests taken, and the same answer again. */
      accepted?: string[];
      send?: string[];
      /** True if the text also holds its signer's request to decline it. */
      withdrawn?: true;
    }
  | {
      type: "answer";
      /** The trade's id. Null if the answer names no order and fits no open one. */
      id: string | null;
      status: "open" | "settled" | "unknown";
      note: string | null;
      /** True if the order was settled by another answer, which took other requests. */
      differs?: true;
      /** If it is open: the ids of the requests taken, and what settling would give. */
      accepted?: string[];
      add?: Item<Data>[];
      /** True if it accepts an order that was reclaimed. Settling then takes `remove` out again. */
      late?: true;
      remove?: Item<Data>[];
    }
  | {
      type: "message";
      id: string;
      parent: string | null;
      payload: Data;
      /** The id of the order that this message asks to have declined. */
      withdraws?: string;
    }
  | { type: "own" };

export type Found<Data> =
  | (Content<Data> & { token: string; from: Person })
  | { type: "key" }
  | { type: "unreadable"; error: string };

interface Reader {
  profile: Profile;
  identity: Identity;
  settings: Settings & Limits;
}

export function foundIn(pastedText: string, profile: Profile, given: Settings): Found<Value>[] {
  const settings = { ...given, effort: effortFor(given.maxBytes) };
  const reader = { profile, identity: identityOf(profile, given), settings };
  const tokens = inField("text", () => readTokens(pastedText, given.maxBytes));
  const cards = tokens.filter(
    (token): token is Card => token !== "key" && !(token instanceof GxtError) && token.kind === "Id",
  );

  const found = tokens.map((token): Found<Value> => {
    if (token === "key") return { type: "key" };
    try {
      if (token instanceof GxtError) throw token;
      return { ...contentOf(token, reader), token: token.text, from: senderOf(token, cards, reader) };
    } catch (error) {
      if (!(error instanceof GxtError)) throw error;
      return { type: "unreadable", error: error.message };
    }
  });
  const isWithdrawn = (id: string, { id: signer }: Person): boolean =>
    found.some((each) => each.type === "message" && each.withdraws === id && each.from.id === signer);
  return found.map((each) =>
    each.type === "order" && isWithdrawn(each.id, each.from) ? { ...each, withdrawn: true } : each,
  );
}

/** A stranger's message goes by the name on their card, if the text holds that too. */
function senderOf(token: Card | Message, cards: Card[], { profile, identity, settings }: Reader): Person {
  if (samePeer(token.signer, identity)) return showSelf(ownCard(profile, settings));
  const contact = findContact(profile, token.signer);
  if (contact) return showContact(contact);
  const card = token.kind === "Id" ? token : cards.find(({ signer }) => samePeer(signer, token.signer));
  return showStranger(profile, token.signer, claimedName(card ?? token));
}

function contentOf(token: Card | Message, reader: Reader): Content<Value> {
  if (samePeer(token.signer, reader.identity)) return { type: "own" };
  if (token.kind === "Id") return { type: "card", meta: token.payload };
  const { payload } = decrypt(token, reader.identity, undefined, reader.settings);
  const purpose = purposeOf(payload);
  if (purpose === "order") return orderContent(token, payload, reader);
  if (purpose === "answer") return answerContent(token, payload, reader);
  return { type: "message", id: token.id, parent: token.parent, payload, withdraws: withdrawnBy(payload) };
}

function orderContent(message: Message, payload: Value, { profile, identity, settings }: Reader): Content<Value> {
  const order = readOrder(payload);
  const trade = earlierAnswer(profile, message);
  if (!trade) return { type: "order", id: message.id, order, status: "open" };
  const accepted = takenIn(order, trade).map(({ Id }) => Id);
  const send = toSend(
    profile,
    trade.token ?? writeAnswer(trade, { order, message, brief: asksForBrief(payload) }, identity, settings),
  );
  return {
    type: "order",
    id: message.id,
    order,
    status: accepted.length > 0 ? "accepted" : "declined",
    accepted,
    send,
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
