// The seller makes an order.
import { toHex } from "../codec/hex.js";
import { setOf } from "../codec/text-map.js";
import { structToValue, type Value } from "../codec/value.js";
import { readIdentity, readPeer } from "../core/fields.js";
import { encrypt } from "../core/message.js";
import { type Form, isCompact, writePlaintext } from "../core/plaintext.js";
import { anyValue, flag, operation, optional, pasted } from "../core/request.js";
import type { Settings } from "../core/settings.js";
import { inField } from "../error.js";
import type { DraftOrder, TradeOrder } from "./advisory.js";
import { readDraft } from "./shapes.js";

/** A partial answer compresses less well than a full answer, by at most this many bytes for each request. */
const COMPACT_MARGIN_PER_REQUEST = 8;
const COMPACT_MARGIN = 64;

export const makeTradeOrder = operation(
  { key: pasted, id_card: pasted, order: anyValue, compact: optional(flag) },
  (request, settings): string => {
    const plaintext = orderPlaintext(readDraft(request.order), { compact: request.compact }, settings);
    const seller = readIdentity("key", request.key, settings);
    return encrypt(plaintext, seller, readPeer("id_card", request.id_card, settings), null, settings.random()).token;
  },
);

/** Refuses an order that could not be answered in full, as a reader who does not know `Brief` would. */
export function orderPlaintext(
  draft: DraftOrder<Value>,
  { compact, brief }: { compact?: boolean; brief?: boolean },
  settings: Settings,
): Uint8Array {
  const order = withIds(draft, settings);
  const margin = COMPACT_MARGIN + COMPACT_MARGIN_PER_REQUEST * order.Requests.length;
  const checkAnswer = (form: Form): unknown =>
    inField("an answer that accepts the whole order", () =>
      writePlaintext(structToValue({ Order: order, Trades: order.Requests }), form, settings.maxBytes),
    );
  checkAnswer({ hasParent: true, compact, margin });
  const plaintext = writePlaintext(
    structToValue({ ...order, Brief: brief || undefined }),
    { hasParent: false, compact },
    settings.maxBytes,
  );
  if (compact && !isCompact(plaintext)) checkAnswer({ hasParent: true });
  return plaintext;
}

/** New ids are random, so that a response to one order does not fit a second one made from the same draft. */
function withIds(draft: DraftOrder<Value>, settings: Settings): TradeOrder<Value> {
  const given = setOf(draft.Requests.map((request) => request.Id ?? ""));
  const stem = toHex(settings.random().subarray(0, 4));
  let serial = 0;
  const newId = (): string => {
    const id = `${stem}-${++serial}`;
    return given.has(id) ? newId() : id;
  };
  return { ...draft, Requests: draft.Requests.map((request) => ({ ...request, Id: request.Id ?? newId() })) };
}
