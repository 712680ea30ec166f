// What the command and the playground need, beyond the public surface, to handle users' files.
import { verifyMessage } from "./tokens.js";

export { hasPrefix } from "../codec/pasted.js";
export { decodePastedText, decodeSavedText } from "../codec/text.js";
export { checkInputSize, MAX_INPUT_BYTES } from "../core/settings.js";

/** The longest message that Discord takes. */
export const CHAT_LIMIT = 2000;

/** Errs towards yes: a damaged key token, one among other text, and a bare seed all count. */
export function holdsPrivateKey(text: string): boolean {
  const bare = text.replace(/[\s>\p{Cf}\0]/gu, "");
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
