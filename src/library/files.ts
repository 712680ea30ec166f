// For programs that handle users' files: what a file holds, before it is shown or overwritten.
import { unescapeText } from "../codec/pasted/escapes.js";
import { markLostPrefixes } from "../codec/pasted/lost-prefixes.js";
import { readIdentity, readMessage } from "../core/fields.js";
import { reopen } from "../core/message.js";
import { readTokens } from "../core/search.js";
import { unlessRefused } from "../error.js";
import { purposeOf } from "../trader/purpose.js";
import { STATE_FORMAT } from "../trader/state.js";
import { settingsFor } from "./call.js";

/** Errs towards yes: a damaged key token, one among other text, and a bare seed all count. */
export function holdsPrivateKey(text: string): boolean {
  const bare = unescapeText(text).replace(/[\s>\p{Cf}\0]/gu, "");
  if (/gxk:\w{20}|^["']?[0-9a-f]{64}["']?$/i.test(bare) || holdsState(text)) return true;
  // A token of format 2, or one that has lost its prefix, shows its kind only once it is read.
  return markLostPrefixes(text)
    .split(/(?=gx[t?]:)/i)
    .some((piece) => /^gx[t?]:/i.test(piece) && isKey(piece));
}

function isKey(piece: string): boolean {
  return unlessRefused(() => readTokens(piece, settingsFor().maxBytes).includes("key")) ?? false;
}

/** Whether `text` is meant as a trader's state, sound or not. */
export function holdsState(text: string): boolean {
  return text.includes(`"${STATE_FORMAT}"`);
}

/** Errs towards yes: any message counts, unless `key` wrote it and it is neither an order nor an answer. */
export function mayHoldTrade(text: string, key?: string): boolean {
  if (!/gx[m?]:/i.test(markLostPrefixes(text))) return false;
  const settings = settingsFor();
  const purpose = unlessRefused(() => {
    const identity = readIdentity("key", key ?? "", settings);
    return purposeOf(reopen(readMessage("text", text, identity, settings), identity, undefined, settings).payload);
  });
  return purpose !== "message";
}
