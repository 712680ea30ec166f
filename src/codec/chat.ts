// Cuts a token into messages that a chat takes.
import { GxtError } from "../error.js";
import { MIN_PIECE } from "./pasted/prefixes.js";

/** The longest message that Discord takes. */
export const CHAT_LIMIT = 2000;

/** Equal pieces are over half the limit long, and a reader must be able to tell them from words. */
const LOWEST_LIMIT = 2 * MIN_PIECE;

export function checkChatLimit(limit: unknown): number {
  if (Number.isSafeInteger(limit) && (limit as number) >= LOWEST_LIMIT) return limit as number;
  throw new GxtError("invalid request", `the chat limit must be a whole number of at least ${LOWEST_LIMIT}`);
}

/**
 * Cuts a token into chat messages, which every reader here puts together again.
 *
 * @param token A token with nothing around it.
 * @param limit The most characters in one message.
 * @returns The fewest pieces that fit, of about equal length and with nothing added.
 * @throws `invalid request` if the limit is below 40.
 */
export function splitForChat(token: string, limit: number = CHAT_LIMIT): string[] {
  const count = Math.ceil(token.length / checkChatLimit(limit));
  const edge = (index: number): number => Math.ceil((token.length * index) / count);
  return Array.from({ length: count }, (_, index) => token.slice(edge(index), edge(index + 1)));
}

/**
 * Joins neighbouring chat messages with line ends while they fit, so that a card and an order take one paste.
 *
 * @param messages A step's `send`.
 * @param limit The most characters in one message.
 * @returns The same text in as few messages as fit.
 */
export function packMessages(messages: readonly string[], limit: number = CHAT_LIMIT): string[] {
  const packed: string[] = [];
  for (const message of messages) {
    const fits = packed.length > 0 && packed[packed.length - 1].length + 1 + message.length <= limit;
    packed.push(fits ? `${packed.pop()}\n${message}` : message);
  }
  return packed;
}
