// The seller makes an order.
import { toHex } from "../codec/hex.js";
import { structToValue, type Value } from "../codec/value.js";
import { readIdentity, readPeer } from "../core/fields.js";
import { encrypt, plaintextOf } from "../core/message.js";
import { anyValue, operation, text } from "../core/request.js";
import type { Settings } from "../core/settings.js";
import { inField } from "../error.js";
import type { DraftOrder, TradeOrder } from "./advisory.js";
import { readDraft } from "./shapes.js";

export const makeTradeOrder = operation({ key: text, id_card: text, order: anyValue }, (request, settings): string => {
  const order = withIds(readDraft(request.order), settings);
  inField("an answer that accepts the whole order", () =>
    plaintextOf(structToValue({ Order: order, Trades: order.Requests }), true, settings),
  );
  const seller = readIdentity("key", request.key, settings);
  const buyer = readPeer("id_card", request.id_card, settings);
  return encrypt(plaintextOf(structToValue(order), false, settings), seller, buyer, null, settings);
});

/** New ids are random, so that a response to one order does not fit a second one made from the same draft. */
function withIds(draft: DraftOrder<Value>, settings: Settings): TradeOrder<Value> {
  const given = new Set(draft.Requests.map((request) => request.Id));
  const stem = toHex(settings.random().subarray(0, 4));
  let serial = 0;
  const newId = (): string => {
    const id = `${stem}-${++serial}`;
    return given.has(id) ? newId() : id;
  };
  return { ...draft, Requests: draft.Requests.map((request) => ({ ...request, Id: request.Id ?? newId() })) };
}
