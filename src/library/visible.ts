import { withoutMarkup } from "../codec/colour-codes.js";
import { visibleText } from "../trader/names.js";

/**
 * Makes another player's name for an item, or their note, fit to be shown: one line, without colour codes, and without
 * invisible characters other than those that a script or an emoji needs.
 *
 * @param text Text from another player.
 * @returns The text to show. For an Id, which must be exact, use `showInvisible`.
 */
export function plainText(text: string): string {
  return visibleText(withoutMarkup(text));
}

/** Controls but the line feed, characters that draw nothing, and every space but the ordinary one. */
const INVISIBLE = /(?![\n ])[\p{Cc}\p{Cf}\p{Z}\p{Default_Ignorable_Code_Point}\u2800]/gu;

/**
 * Writes the characters that a reader could not see as `\u` escapes, so that an item's Id cannot pass for another.
 * Inside JSON text the escapes mean the same characters, so JSON stays exact.
 *
 * @param text Text from another player.
 * @returns The text to show.
 */
export function showInvisible(text: string): string {
  return text.replace(INVISIBLE, (character) =>
    character
      .split("")
      .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)
      .join(""),
  );
}
