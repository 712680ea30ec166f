// A trader's card, contacts and trades, to be shown.
import type { Value } from "../codec/value.js";
import { readMessage } from "../core/fields.js";
import { type Limits, reopen } from "../core/message.js";
import { strictOperation, text } from "../core/request.js";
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
import { type Contact, contactOf, identityOf, type Profile, type Side, type Status, type Trade } from "./profile.js";
import { readState } from "./state.js";
import { toSend } from "./step.js";

export interface ListedTrade<Data> {
  id: string;
  side: Side;
  /** The other side's id and name. The id is null only for some trades from a profile of version 1. */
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

export const list = strictOperation({ state: text }, (request, settings): Overview<Value> => {
  const profile = readState(request.state, settings);
  const limits = { maxBytes: settings.maxBytes, effort: effortFor(settings.maxBytes) };
  const contacts = new Map<string, Contact | undefined>();
  function show(trade: Trade): ListedTrade<Value> {
    const { id, side, status } = trade;
    if (!contacts.has(trade.contact)) contacts.set(trade.contact, contactOf(profile, trade));
    const contact = contacts.get(trade.contact);
    const shown = { id, side, contact: contact?.id ?? null, name: contact?.name ?? UNNAMED, status, items: null };
    return trade.token === undefined ? shown : { ...shown, ...details(trade, contact, profile, settings, limits) };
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
});

function details(
  trade: Trade,
  contact: Contact | undefined,
  profile: Profile,
  settings: Settings,
  limits: Limits,
): Partial<ListedTrade<Value>> {
  const { side, status, summary, token = "" } = trade;
  const send = side === "buyer" || status === "open" ? toSend(profile, token, contact) : undefined;
  // Beyond the bound on work, or under a key that version 1 replaced, the trade is listed without its items.
  const order = limits.effort?.isSpent
    ? undefined
    : unlessRefused(() => {
        const identity = identityOf(profile, settings);
        const { payload } = reopen(readMessage("token", token, identity, settings), identity, undefined, limits);
        return side === "seller" ? readOrder(payload) : readResponse(payload).Order;
      });
  if (!order || !(trade.taken || status === "open")) return { order, token, send, summary };

  const requests = status === "open" ? order.Requests : takenIn(order, trade);
  const [offered, wanted] = [summed(itemsIn(requests, "Offered")), summed(itemsIn(requests, "Wanted"))];
  const items = side === "seller" ? { give: offered, receive: wanted } : { give: wanted, receive: offered };
  return { items, order, token, send, summary };
}
