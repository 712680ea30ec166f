// A name is only what its owner claims. This file keeps one person's name from passing for another's.
import { withoutMarkup } from "../codec/colour-codes.js";
import type { Contact } from "./profile.js";

export const UNNAMED = "Unnamed";
const MAX_NAME_LENGTH = 60;

/** The invisible characters that a script or an emoji needs, and then all others. */
const INVISIBLE = new RegExp(
  [
    // Persian and the scripts of India part letters with U+200C, and Mongolian with U+180E. Emoji are joined by U+200D.
    "((?<=[\\u0600-\\u109f\\u1780-\\u18af\\ufb50-\\ufdff\\ufe70-\\ufefc])[\\u200c\\u180e]|\\u200d",
    // A region's flag, such as Scotland's (UTS #51, annex C).
    "\\u{1f3f4}[\\u{e0030}-\\u{e0039}\\u{e0061}-\\u{e007a}]{3,7}\\u{e007f})",
    "[\\p{Cc}\\p{Cf}\\p{Cs}]",
  ].join("|"),
  "gu",
);

/** A text on one line, without the invisible characters that could hide or reorder a part of it. */
export function visibleText(text: string): string {
  return text.replace(/\s+/g, " ").replace(INVISIBLE, "$1").trim();
}

export function tidyName(name: string): string {
  const letters = [...visibleText(name.slice(0, 16 * MAX_NAME_LENGTH))];
  // The cut may leave half of a flag.
  return letters.length > MAX_NAME_LENGTH ? visibleText(letters.slice(0, MAX_NAME_LENGTH).join("")) : letters.join("");
}

/** Each Latin letter, and the digits and the Cyrillic, Greek and Armenian letters that pass for it in either case. */
const TWINS = [
  "aаα",
  "bвβьб",
  "cсϲς",
  "dԁ",
  "eеε",
  "gԍց",
  "hнһηհ",
  "jјϳ",
  "kкκ",
  "li1|іӏιıɩ",
  "mмμ",
  "nпո",
  "oоοօ0σ",
  "pрρ",
  "qԛ",
  "sѕ",
  "tтτ",
  "uս",
  "vѵν",
  "wԝω",
  "xхχ",
  "yуүγυ",
  "zζ",
];
const LATIN = new Map(TWINS.flatMap((letters) => [...letters].map((letter) => [letter, letters[0]] as const)));

function skeleton(name: string): string[] {
  const bare = withoutMarkup(name)
    .normalize("NFKD")
    .replace(/Ν/g, "N")
    .toLowerCase()
    .replace(/[\s\p{M}\p{Default_Ignorable_Code_Point}]/gu, "");
  return Array.from(bare.replace(/rn/g, "m"), (letter) => LATIN.get(letter) ?? letter);
}

/** No table has every look-alike. If two names mostly agree, any letter of another script counts as the Latin letter. */
function passesFor(a: string[], b: string[]): boolean {
  const differing = a.flatMap((letter, at) => (letter === b[at] ? [] : [letter < "\x80" !== b[at] < "\x80"]));
  return a.length === b.length && 2 * differing.length < Math.max(a.length, 1) && differing.every(Boolean);
}

/**
 * Finds the text that another could be taken for, as `goId` with a capital i could for `gold`.
 *
 * @param text A name, or an item's Id.
 * @param others The names or Ids that the player knows.
 * @returns The first of `others` that looks the same, which may be `text` itself.
 */
export function findLookAlike(text: string, others: readonly string[]): string | undefined {
  const own = skeleton(text);
  return others.find((other) => passesFor(own, skeleton(other)));
}

/** The name among `contacts` that `name` could be taken for. */
export function lookAlike(name: string, contacts: Contact[]): string | undefined {
  return findLookAlike(
    name,
    contacts.flatMap((contact) => (contact.removed ? [] : [contact.name])),
  );
}

/** `wanted`, with a number if it could be taken for another's. */
export function distinctName(wanted: string, others: Contact[]): Pick<Contact, "name" | "looks_like"> {
  const twin = lookAlike(wanted, others);
  let name = wanted;
  for (let serial = 2; twin !== undefined && lookAlike(name, others) !== undefined; serial++)
    name = `${wanted} (${serial})`;
  return { name, looks_like: wanted === UNNAMED ? undefined : twin };
}
