// One line of plain words before a listing's token, for people who scroll past it in a chat.
import { withoutMarkup } from "../codec/colour-codes.js";
import { DIGIT, MIN_PIECE } from "../codec/pasted/prefixes.js";
import type { Value } from "../codec/value.js";
import { isAny, type Listing, type Lot, type Want } from "./listing.js";

const MAX_LENGTH = 120;
/** More of a name than this could never be shown. */
const MAX_NAME_READ = 1000;
const [START, MORE] = ["For sale, ", "; and more"];

/** What is no letter or digit. Persian needs U+200C inside its words. */
const BETWEEN_WORDS =
  /(?:(?!(?<=[\u0600-\u0dff])[\u200c\u200d])(?:[^\p{L}\p{M}\p{N}]|\p{Default_Ignorable_Code_Point}))+/gu;
const NEARLY_A_PIECE = new RegExp(`${DIGIT}{${MIN_PIECE - 1}}(?=${DIGIT})`, "g");

/** Only letters, digits and spaces, so that a name cannot mention, link or format, nor pass for a piece of a token. */
function plainName({ Id, DisplayName = "" }: Want<Value>): string {
  const words = (name: string): string =>
    withoutMarkup(name.slice(0, MAX_NAME_READ)).replace(BETWEEN_WORDS, " ").replace(NEARLY_A_PIECE, "$& ").trim();
  return words(DisplayName) || words(Id) || "items";
}

function inWords(wants: Want<Value>[]): string {
  return wants.map((want) => `${isAny(want) ? "any " : ""}${want.Amount} ${plainName(want)}`).join(" and ");
}

/** The parts after any of which a line may end. A price is one part, since half of it would be a lower price. */
function partsOf({ Offered, Prices }: Lot<Value>): string[] {
  const prices = Prices.length > 0 ? Prices.map((price) => inWords(price) || "free") : ["your offer"];
  return [inWords(Offered), ...prices.map((price, place) => ` ${place > 0 ? "or" : "for"} ${price}`)];
}

export function headline({ Lots }: Listing<Value>, chatLimit: number): string {
  const limit = Math.min(MAX_LENGTH, chatLimit);
  let line = START;
  let longestCut: string | undefined;
  for (const [place, lot] of Lots.entries()) {
    const [goods, ...prices] = partsOf(lot);
    for (const part of [(place > 0 ? "; " : "") + goods, ...prices]) {
      line += part;
      if (line.length > limit) return (longestCut ?? firstWords(line, limit - MORE.length)) + MORE;
      if (line.length + MORE.length <= limit) longestCut = line;
    }
  }
  return line;
}

/** For goods whose names alone are too long. It never ends in an amount that has lost its item. */
function firstWords(line: string, limit: number): string {
  const start = line.slice(0, line.lastIndexOf(" ", limit)).replace(/( and)? \d+$| and$/, "");
  return start.length < START.length ? `${START}items` : start;
}
