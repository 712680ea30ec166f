// What the command and the playground need, beyond the public surface, to handle users' files.
import { unescapeText } from "../codec/pasted/escapes.js";
import { verifyMessage } from "./tokens.js";

export { mentionsToken as hasPrefix } from "../codec/pasted/find.js";
export { decodePastedText, decodeSavedText } from "../codec/text.js";
export { checkInputSize, MAX_INPUT_BYTES } from "../core/settings.js";

export { CHAT_LIMIT } from "../codec/chat.js";

/** Errs towards yes: a damaged key token, one among other text, and a bare seed all count. */
export function holdsPrivateKey(text: string): boolean {
  const bare = unescapeText(text).replace(/[\s>\p{Cf}\0]/gu, "");
  if (/gxk:\w{20}|^["']?[0-9a-f]{64}["']?$/i.test(bare)) return true;
  // Format 2 has the kind inside the token.
  return text.split(/(?=gxt:)/i).some((piece) => {
    try {
      return /^gxt:/i.test(piece) && verifyMessage(piece).kind === "Key";
    } catch {
      return false;
    }
  });
}
