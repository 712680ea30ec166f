// The buyer answers an order.
import { structToValue, type Value } from "../codec/value.js";
import { readIdentity, readMessage, readPeer } from "../core/fields.js";
import { decrypt, encrypt } from "../core/message.js";
import { writePlaintext } from "../core/plaintext.js";
import { flag, operation, optional, pasted, text, texts } from "../core/request.js";
import type { Settings } from "../core/settings.js";
import { inField } from "../error.js";
import type { Item, TradeResponse } from "./advisory.js";
import { asksForBrief, briefAnswer } from "./brief.js";
import { checkUnsettled, choose, placesOf, readSettled } from "./checks.js";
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
  {
    key: pasted,
    id_card: pasted,
    order: pasted,
    accept: texts,
    note: optional(text),
    settled: optional(texts),
    compact: optional(flag),
  },
  (request, settings): TradeAnswer<Value> => {
    const settled = readSettled(request.settled);
    const buyer = readIdentity("key", request.key, settings);
    const seller = readPeer("id_card", request.id_card, settings);
    const orderMessage = readMessage("order", request.order, buyer, settings);
    const { payload, compact } = inField("order", () => decrypt(orderMessage, buyer, seller, settings));
    checkUnsettled(settled, orderMessage.id, "order");

    const order = readOrder(payload);
    const { taken } = choose(order, request.accept, "accept");
    const plaintext = answerPlaintext(
      { Order: order, Trades: taken, Note: request.note },
      { compact: compact || request.compact, brief: asksForBrief(payload) },
      settings,
    );
    return {
      message: encrypt(plaintext, buyer, seller, orderMessage.id, settings.random()).token,
      trade_id: orderMessage.id,
      give: taken.flatMap((trade) => trade.Wanted),
      receive: taken.flatMap((trade) => trade.Offered),
    };
  },
);

export function answerPlaintext(
  response: TradeResponse<Value>,
  { compact, brief }: { compact?: boolean; brief: boolean },
  { maxBytes }: Settings,
): Uint8Array {
  const content = brief ? briefAnswer(placesOf(response.Trades, response.Order), response.Note) : response;
  return inField("the answer", () => writePlaintext(structToValue(content), { hasParent: true, compact }, maxBytes));
}
