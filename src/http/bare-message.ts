// Reads a token that a program sent. Anyone can send one, so nothing is searched for or mended, and the work is small.
import { digitsFor } from "../codec/base58.js";
import { Effort } from "../codec/effort.js";
import { maxFrameSize, recordTooLarge } from "../codec/zstd.js";
import { prefixOf } from "../core/armor.js";
import type { Settings } from "../core/settings.js";
import { type Message, verifyToken } from "../core/token.js";
import { GxtError, inField } from "../error.js";

/** A message's record has 20 keys and values. A record of thousands would take long to read before its signature fails. */
const MAX_RECORD_VALUES = 64;

export function readBareMessage(token: string, { maxBytes }: Settings): Message {
  return inField("token", () => {
    if (!token.startsWith(prefixOf("Msg")))
      throw new GxtError("bad prefix", "it must be exactly one message, gxm:…, with nothing around it");
    if (token.length - 4 > digitsFor(maxFrameSize(maxBytes))) throw recordTooLarge(maxBytes);
    // Ciphertext does not compress below half of its hex, so a record that unpacks to more is no message.
    const limit = Math.min(maxBytes, 2 * token.length + 512);
    return verifyToken(token, limit, new Effort(Infinity, MAX_RECORD_VALUES)) as Message;
  });
}
