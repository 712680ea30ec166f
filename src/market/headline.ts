// One line of plain words before a listing's token, for people who scroll past it in a chat.
import { MIN_PIECE } from "../codec/pasted/prefixes.js";
import type { Value } from "../codec/value.js";
import { isAny, type Listing, type Lot, type Want } from "./listing.js";

const MAX_LENGTH = 120;
const MAX_NAME_LENGTH = 32;

/** Only letters, digits and spaces, so that a name cannot mention, link or format, nor pass for a piece of a token. */
function plainName({ Id, DisplayName }: Want<Value>): string {
  const words = (name: string): string =>
    name
      .slice(0, MAX_NAME_LENGTH)
      .split(/(?:[^\p{L}\p{M}\p{N}]|\p{Default_Ignorable_Code_Point})+/u)
      .map((word) => [...word].slice(0, MIN_PIECE - 1).join(""))
      .join(" ")
      .trim();
  return words(DisplayName ?? "") || words(Id) || "items";
}

function inWords(wants: Want<Value>[]): string {
  return wants.map((want) => `${isAny(want) ? "any " : ""}${want.Amount} ${plainName(want)}`).join(" and ");
}

function lotInWords({ Offered, Prices }: Lot<Value>): string {
  const prices = Prices.map((price) => inWords(price) || "free");
  return `${inWords(Offered)} for ${prices.join(" or ") || "your offer"}`;
}

export function headline({ Lots }: Listing<Value>, chatLimit: number): string {
  const line = `For sale, ${Lots.slice(0, 6).map(lotInWords).join("; ")}`;
  const limit = Math.min(MAX_LENGTH, chatLimit);
  if (line.length <= limit && Lots.length <= 6) return line;
  const more = " and more";
  return (
    line.slice(0, line.lastIndexOf(" ", limit - more.length)).replace(/(;| for| or| and)?( any)?( \d+)?$/, "") + more
  );
}
