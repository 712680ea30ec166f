// The buyer answers an order.
import { structToValue, type Value } from "../codec/value.js";
import { readIdentity, readMessage, readPeer } from "../core/fields.js";
import { decrypt, encrypt, plaintextOf } from "../core/message.js";
import { operation, optional, text, texts } from "../core/request.js";
import { inField } from "../error.js";
import type { Item } from "./advisory.js";
import { checkUnsettled, choose, readSettled } from "./checks.js";
import { readOrder } from "./shapes.js";

export interface TradeAnswer<Data> {
  /** The token to send to the seller. */
  message: string;
  /** The order's id. Add it to `settled`, after a decline too. */
  trade_id: string;
  give: Item<Data>[];
  receive: Item<Data>[];
}

export const answerTrade = operation(
  { key: text, id_card: text, order: text, accept: texts, note: optional(text), settled: optional(texts) },
  (request, settings): TradeAnswer<Value> => {
    const settled = readSettled(request.settled);
    const buyer = readIdentity("key", request.key, settings);
    const seller = readPeer("id_card", request.id_card, settings);
    const orderMessage = readMessage("order", request.order, settings);
    const payload = inField("order", () => decrypt(orderMessage, buyer, seller));
    checkUnsettled(settled, orderMessage.id, "order");

    const order = readOrder(payload);
    const { taken } = choose(order, request.accept, "accept");
    const response = structToValue({ Order: order, Trades: taken, Note: request.note });
    const plaintext = inField("the answer", () => plaintextOf(response, true, settings));
    return {
      message: encrypt(plaintext, buyer, seller, orderMessage.id, settings),
      trade_id: orderMessage.id,
      give: taken.flatMap((trade) => trade.Wanted),
      receive: taken.flatMap((trade) => trade.Offered),
    };
  },
);
