// For programs that handle users' files: what a file holds, before it is shown or overwritten.
import { unescapeText } from "../codec/pasted/escapes.js";
import { markLostPrefixes } from "../codec/pasted/lost-prefixes.js";
import { readIdentity, readMessage } from "../core/fields.js";
import { reopen } from "../core/message.js";
import { readTokens } from "../core/all-tokens.js";
import { unlessRefused } from "../error.js";
import { purposeOf } from "../trader/purpose.js";
import { STATE_FORMAT } from "../trader/state-format.js";
import { settingsFor } from "./call.js";

/**
 * Tells whether a text may hold a private key, so that a program does not show or overwrite it.
 *
 * @param text A file's content.
 * @returns True for a key token, even a damaged one or one among other text, a bare seed, and a trader's state.
 */
export function holdsPrivateKey(text: string): boolean {
  const bare = unescapeText(text).replace(/[\s>\p{Cf}\0]/gu, "");
  if (/gxk:\w{20}|^["']?[0-9a-f]{64}["']?$/i.test(bare) || holdsState(text)) return true;
  // A token of format 2, or one that has lost its prefix, shows its kind only once it is read.
  return markLostPrefixes(text)
    .split(/(?=gx[t?]:)/i)
    .some((piece) => /^gx[t?]:/i.test(piece) && isKey(piece));
}

function isKey(piece: string): boolean {
  return unlessRefused(() => readTokens(piece, settingsFor().maxBytes).tokens.includes("key")) ?? false;
}

/**
 * Tells whether a text is meant as a trader's state.
 *
 * @param text A file's content.
 * @returns True for a damaged state too.
 */
export function holdsState(text: string): boolean {
  return text.includes(`"${STATE_FORMAT}"`);
}

/**
 * Tells whether a text may hold an order or an answer, so that a program keeps a copy before it overwrites the file.
 *
 * @param text A file's content.
 * @param key The user's private key, with which their own messages can be looked into.
 * @returns True for any message, unless `key` wrote it and it is neither an order nor an answer.
 */
export function mayHoldTrade(text: string, key?: string): boolean {
  if (!/gx[m?]:/i.test(markLostPrefixes(text))) return false;
  const settings = settingsFor();
  const purpose = unlessRefused(() => {
    const identity = readIdentity("key", key ?? "", settings);
    return purposeOf(reopen(readMessage("text", text, identity, settings), identity, undefined, settings).payload);
  });
  return purpose !== "message";
}
