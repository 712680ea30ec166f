// Someone else's order as it reaches the trader, with what came beside it, and the trader's answer to it.
import { fromHex } from "../codec/hex.js";
import type { Value } from "../codec/value.js";
import { isCard, isMessage, readTokens } from "../core/all-tokens.js";
import { type Identity, samePeer } from "../core/keys.js";
import { decrypt, encrypt } from "../core/message.js";
import type { Settings } from "../core/settings.js";
import type { Card, Message } from "../core/token.js";
import { effortFor } from "../core/verifier.js";
import { unlessRefused } from "../error.js";
import type { TradeOrder, TradeRequest } from "../trade/advisory.js";
import { answerPlaintext } from "../trade/answer.js";
import { alreadySettled } from "../trade/checks.js";
import { findTrade } from "./history.js";
import { withdrawnBy } from "./own-order.js";
import type { Profile, Trade } from "./profile.js";

export interface Incoming {
  message: Message;
  order: TradeOrder<Value>;
  /** Whether it asks for a brief answer. */
  brief: boolean;
}

/** What a pasted text holds from an order's sender, beside the order. */
export interface Companions {
  card?: Card;
  isWithdrawn: boolean;
}

export function companionsOf(order: Message, pastedText: string, buyer: Identity, { maxBytes }: Settings): Companions {
  // The order has been verified, so it is left out if it stands there in one piece.
  const rest = pastedText.replace(order.text, " ");
  const { tokens } = rest.trim() === "" ? { tokens: [] } : readTokens(rest, maxBytes);
  const limits = { maxBytes, effort: effortFor(maxBytes) };
  const withdraws = (message: Message): boolean =>
    samePeer(message.signer, order.signer) &&
    unlessRefused(() => withdrawnBy(decrypt(message, buyer, undefined, limits).payload)) === order.id;
  return { card: cardOfSender(order, tokens.filter(isCard)), isWithdrawn: tokens.filter(isMessage).some(withdraws) };
}

/** The shortest, which is the plain card if a listing came too. */
export function cardOfSender({ signer }: Message, cards: Card[]): Card | undefined {
  return cards.filter((card) => samePeer(card.signer, signer)).sort((a, b) => a.text.length - b.text.length)[0];
}

export function earlierAnswer(profile: Profile, order: Message): Trade | undefined {
  const trade = findTrade(profile, order.id, "buyer");
  if (!trade && profile.settled.includes(order.id)) throw alreadySettled("order");
  return trade;
}

export function takenIn({ Requests }: TradeOrder<Value>, { taken = [] }: Trade): TradeRequest<Value>[] {
  return taken.map((place) => Requests[place]);
}

/**
 * An old trade keeps no token, and its answer is written again with the same outcome. The order's id stands in for
 * fresh randomness: the nonce also hashes the cipher key and the plaintext, so it repeats only with the whole message.
 */
export function writeAnswer(
  trade: Trade,
  { order, message, brief }: Incoming,
  buyer: Identity,
  settings: Settings,
): string {
  const response = { Order: order, Trades: takenIn(order, trade), Note: trade.note };
  const plaintext = answerPlaintext(response, { compact: trade.compact, brief }, settings);
  return encrypt(plaintext, buyer, message.signer, trade.id, fromHex(trade.id)).token;
}
