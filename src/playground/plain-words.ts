// A refusal in words for a player. The trader's own text is for programmers, and names places such as Requests[0].
import { ERROR_CODES, GxtError, plainText } from "../library/index.js";
import { Refused } from "./session.js";

const DAMAGED = "That text is damaged or incomplete. Copy all of it again, and paste it here.";

const WORDS: Record<string, string> = {
  "not enough items": "You do not have enough for that.",
  "already settled": "This trade is finished already, so nothing has changed.",
  "unknown contact": "Add this person to your contacts first.",
  "wrong sender": "That is not from the person whom your offer went to, so it counts for nothing.",
  "invalid parent": "That answers no offer that you made here.",
  "wrong kind": "That is another kind of text than is needed here.",
  "too early": "It is too early for that. Give them more time to answer.",
  "too large": "That is more than fits. Try fewer items or less text, or close a listing if twenty are open.",
  "json error": "The extra data must be written as JSON.",
  "invalid trade":
    "This trade cannot be made as it stands. Check its items and amounts, and whether it is still on offer.",
  "invalid request": "That could not be done. Check what you entered.",
  "weak random": "This device gives no safe randomness, so nothing can be signed.",
  "access denied":
    "That was written to another key than yours. If it answers something that you sent, you sent that from a profile " +
    "or a save that is not open here: open that one, and paste it there. Without that key it cannot be read.",
};

export const phraseOf = (message: string): string | undefined =>
  ERROR_CODES.find((code) => message.startsWith(`${code}: `));

export function sentenceFor(message: string): string {
  const phrase = phraseOf(message);
  if (phrase === undefined || message === "invalid request: the game refused the step")
    return `The game refused this, and nothing has moved. ${phrase ? "" : plainText(message)}`;
  // Only the trader can say what is wrong with a profile, and its words for that are plain.
  return phrase === "invalid state"
    ? `Your trading profile cannot be used: ${message.slice(phrase.length + 2)}.`
    : (WORDS[phrase] ?? DAMAGED);
}

export function inPlainWords(error: unknown): string {
  return error instanceof Refused || error instanceof GxtError ? sentenceFor(error.message) : (error as Error).message;
}
