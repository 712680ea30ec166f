// For programs that handle users' files: what a file holds, before it is shown or overwritten.
import { unescapeText } from "../codec/pasted/escapes.js";
import { readIdentity, readMessage } from "../core/fields.js";
import { reopen } from "../core/message.js";
import { unlessRefused } from "../error.js";
import { purposeOf } from "../trader/messages.js";
import { STATE_FORMAT } from "../trader/state.js";
import { settingsFor } from "./call.js";
import { verifyMessage } from "./tokens.js";

/** Errs towards yes: a damaged key token, one among other text, and a bare seed all count. */
export function holdsPrivateKey(text: string): boolean {
  const bare = unescapeText(text).replace(/[\s>\p{Cf}\0]/gu, "");
  if (/gxk:\w{20}|^["']?[0-9a-f]{64}["']?$/i.test(bare) || holdsState(text)) return true;
  // Format 2 has the kind inside the token.
  return text
    .split(/(?=gxt:)/i)
    .some((piece) => /^gxt:/i.test(piece) && unlessRefused(() => verifyMessage(piece).kind) === "Key");
}

/** Whether `text` is meant as a trader's state, sound or not. */
export function holdsState(text: string): boolean {
  return text.includes(`"${STATE_FORMAT}"`);
}

/** Errs towards yes: any message counts, unless `key` wrote it and it is neither an order nor an answer. */
export function mayHoldTrade(text: string, key?: string): boolean {
  if (!/gxm:/i.test(text)) return false;
  const settings = settingsFor();
  const purpose = unlessRefused(() => {
    const identity = readIdentity("key", key ?? "", settings);
    return purposeOf(reopen(readMessage("text", text, identity, settings), identity, undefined, settings).payload);
  });
  return purpose !== "message";
}
