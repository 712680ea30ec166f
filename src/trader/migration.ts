// Reads a profile of version 1, with nothing left out.
import * as v from "valibot";
import { CHAT_LIMIT } from "../codec/chat.js";
import { Cache } from "../core/cache.js";
import { readIdentity } from "../core/fields.js";
import { type Identity, samePeer } from "../core/keys.js";
import { reopen } from "../core/message.js";
import { readToken } from "../core/one-token.js";
import type { Settings } from "../core/settings.js";
import type { Card, Message } from "../core/token.js";
import { inField, unlessRefused } from "../error.js";
import { placesTaken } from "../trade/brief.js";
import { later } from "../trade/shape-parts.js";
import { readResponse } from "../trade/shapes.js";
import { newContact, peerOf, writeCard } from "./cards.js";
import { CONTACT_DIGITS } from "./history.js";
import { lookAlike, UNNAMED } from "./names.js";
import { invalidState } from "./own-key.js";
import type { Contact, Profile, Trade } from "./profile.js";

const id = v.pipe(v.string(), v.regex(/^[0-9a-f]{64}$/));

export const VERSION_1 = later(() =>
  v.looseObject({
    key: v.nullable(v.string()),
    card: v.nullable(v.string()),
    contacts: v.array(v.looseObject({ name: v.string(), card: v.string() })),
    orders: v.array(v.looseObject({ id, token: v.string(), card: v.string(), summary: v.string() })),
    answers: v.array(v.looseObject({ id, token: v.string() })),
    settled: v.array(id),
  }),
);

export function migrate({ orders, answers, ...old }: v.InferOutput<typeof VERSION_1>, settings: Settings): Profile {
  // Each order repeats its buyer's card.
  const cards = new Cache<Card>(512);
  const readCard = (field: string, text: string): Card =>
    cards.get(text, () => inField(field, () => readToken<Card>(text, { kinds: ["Id"] }, settings.maxBytes)));
  const identity = old.key === null ? undefined : readIdentity("key", old.key, settings);
  const card = old.card === null ? undefined : readCard("card", old.card);
  if (card && !(identity && samePeer(card.signer, identity)))
    throw invalidState("the profile's card does not belong to its key");

  const contacts: Contact[] = [];
  old.contacts.forEach((entry, index) => {
    const theirs = readCard(`contact ${index + 1}`, entry.card);
    const removed = identity && samePeer(theirs.signer, identity) ? true : undefined;
    contacts.push({
      ...entry,
      ...newContact(theirs, entry.name),
      card: theirs.text,
      looks_like: lookAlike(entry.name, contacts),
      removed,
    });
  });

  const settled = new Set(old.settled);
  const sold = orders.map(({ card: buyerCard, ...order }, index): Trade => {
    const buyer = newContact(readCard(`order ${index + 1}`, buyerCard));
    if (!contacts.some((contact) => contact.id === buyer.id)) contacts.push({ ...buyer, removed: true });
    const status = settled.has(order.id) ? "settled" : "open";
    if (status === "settled") contacts.find((contact) => contact.id === buyer.id)!.heard = true;
    return { ...order, side: "seller", contact: buyer.id, status, migrated: status === "settled" || undefined };
  });
  const bought = answers.map((answer, index): Trade => {
    const message = inField(`answer ${index + 1}`, () =>
      readToken<Message>(answer.token, { kinds: ["Msg"] }, settings.maxBytes),
    );
    const seller = contacts.find((contact) => peerOf(contact).encryptionKey === message.box.to);
    if (seller) seller.heard = true;
    const contact = seller?.id.slice(0, CONTACT_DIGITS) ?? "";
    return { ...answer, side: "buyer", contact, ...outcomeOf(message, identity, settings), migrated: true };
  });

  const trades = [...sold, ...bought];
  for (const trade of trades) settled.delete(trade.id);
  const ownCard = card?.text ?? (identity ? writeCard(identity, UNNAMED, undefined, settings) : null);
  return { ...old, card: ownCard, chat_limit: CHAT_LIMIT, contacts, trades, history: "", settled: [...settled] };
}

/** Version 1 kept its trades when the key was replaced. We know only that such trades are over. */
function outcomeOf(
  answer: Message,
  identity: Identity | undefined,
  settings: Settings,
): Pick<Trade, "status" | "taken"> {
  const response = identity && unlessRefused(() => readResponse(reopen(answer, identity, undefined, settings).payload));
  if (!response) return { status: "settled" };
  const taken = placesTaken(response);
  return { status: taken.length > 0 ? "accepted" : "declined", taken };
}
