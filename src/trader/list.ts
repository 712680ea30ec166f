// A trader's card, contacts and trades, to be shown.
import type { Value } from "../codec/value.js";
import { readMessage } from "../core/fields.js";
import { decrypt, type Limits, reopen } from "../core/message.js";
import { effortFor } from "../core/search.js";
import type { Settings } from "../core/settings.js";
import { unlessRefused } from "../error.js";
import type { Item, TradeOrder } from "../trade/advisory.js";
import { itemsIn, summed } from "../trade/items.js";
import { readOrder, readResponse } from "../trade/shapes.js";
import { takenIn } from "./answer.js";
import { type Person, showContact, showSelf } from "./cards.js";
import { oldTrades } from "./history.js";
import { UNNAMED } from "./names.js";
import { ownCard } from "./own.js";
import { orderToSend, storedOrder } from "./own-order.js";
import {
  awaitsAnswer,
  type Contact,
  contactOf,
  identityOf,
  type Profile,
  type Side,
  type Status,
  type Trade,
} from "./profile.js";
import { toSend } from "./step.js";

export interface ListedTrade<Data> {
  id: string;
  side: Side;
  /** The other side's id and name. The id is null for a stranger's bid, and for some trades of version 1. */
  contact: string | null;
  name: string;
  status: Status;
  /** What changed hands, or what an open order would exchange. Null for an old trade. */
  items: { give: Item<Data>[]; receive: Item<Data>[] } | null;
  /** The whole order, which shows what was declined too. */
  order?: TradeOrder<Data>;
  /** What this side wrote: the seller's order, or the buyer's answer. */
  token?: string;
  /** An open order or a buyer's answer, as chat messages. */
  send?: string[];
  /** How a profile of version 1 described the order. */
  summary?: string;
  /** When an order that is still unanswered was first withdrawn, in Unix seconds. */
  withdrawn_at?: number;
}

export interface Overview<Data> {
  /** Both are null only for a profile of version 1 that has no key. */
  card: string | null;
  me: Person | null;
  /** The card as chat messages. */
  send: string[];
  chat_limit: number;
  contacts: (Person & { card: string | null })[];
  /** Open orders, then finished trades, each from the newest. */
  trades: ListedTrade<Data>[];
}

export function overviewOf(profile: Profile, settings: Settings): Overview<Value> {
  const limits = { maxBytes: settings.maxBytes, effort: effortFor(settings.maxBytes) };
  const contacts = new Map<string, Contact | undefined>();
  function show(trade: Trade): ListedTrade<Value> {
    const { id, side, status } = trade;
    if (!contacts.has(trade.contact)) contacts.set(trade.contact, contactOf(profile, trade));
    const contact = contacts.get(trade.contact);
    const shown = {
      id,
      side,
      contact: contact?.id ?? null,
      name: contact?.name ?? trade.name ?? UNNAMED,
      status,
      items: null,
    };
    return trade.token === undefined ? shown : { ...shown, ...details(trade, profile, settings, limits) };
  }

  const finished = profile.trades.filter(({ status }) => status !== "open");
  const oldestFirst = [
    ...finished.filter(({ migrated }) => migrated),
    ...oldTrades(profile),
    ...finished.filter(({ migrated }) => !migrated),
    ...profile.trades.filter(({ status }) => status === "open"),
  ];
  return {
    card: profile.card,
    me: profile.key === null ? null : showSelf(ownCard(profile, settings)),
    send: profile.card === null ? [] : toSend(profile, profile.card),
    chat_limit: profile.chat_limit,
    contacts: profile.contacts
      .filter(({ removed }) => !removed)
      .map((contact) => ({ ...showContact(contact), card: contact.card })),
    trades: oldestFirst.reverse().map(show),
  };
}

function details(trade: Trade, profile: Profile, settings: Settings, limits: Limits): Partial<ListedTrade<Value>> {
  const { side, status, summary, withdrawn: withdrawn_at, token = "" } = trade;
  const send =
    side === "buyer" ? toSend(profile, token) : awaitsAnswer(trade) ? orderToSend(profile, trade, settings) : undefined;
  // Beyond the bound on work, or under a key that version 1 replaced, the trade is listed without its items.
  const order = limits.effort?.isSpent
    ? undefined
    : unlessRefused(() => {
        const identity = identityOf(profile, settings);
        if (side === "seller") return storedOrder(trade, identity, limits);
        const message = readMessage("token", trade.order ?? token, identity, settings);
        if (trade.order === undefined) return readResponse(reopen(message, identity, undefined, limits).payload).Order;
        return message.id === trade.id ? readOrder(decrypt(message, identity, undefined, limits).payload) : undefined;
      });
  if (!order || !(trade.taken || status === "open")) return { order, token, send, summary, withdrawn_at };

  const requests = status === "open" ? order.Requests : takenIn(order, trade);
  const [offered, wanted] = [summed(itemsIn(requests, "Offered")), summed(itemsIn(requests, "Wanted"))];
  const items = side === "seller" ? { give: offered, receive: wanted } : { give: wanted, receive: offered };
  return { items, order, token, send, summary, withdrawn_at };
}
