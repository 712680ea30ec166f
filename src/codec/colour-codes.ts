// The codes with which chats, terminals and games colour their text. They draw nothing themselves.

/** Codes whose last character could be taken for a token's digit. */
export const COLOUR_CODE = [
  // Minecraft, and the & that its servers write for it.
  "[§&](?:#[0-9a-fA-F]{6}|[0-9a-fk-orxA-FK-ORX])",
  // A terminal (ECMA-48, 5.4), and IRC.
  "(?:\\x1b\\[|\\x9b)[0-9;:]{0,40}[a-zA-Z]",
  "\\x03\\d\\d?(?:,\\d\\d?)?",
  // Quake's family, and World of Warcraft.
  "\\^\\d",
  "\\|c[0-9a-fA-F]{8}",
].join("|");

const MARKUP = new RegExp(
  [
    // An & inside a word, as in R&D, is no code.
    "(?<![^\\s])(?:&(?:#[0-9a-fA-F]{6}|[0-9a-fk-orx]))+|&r\\b",
    `(?!&)(?:${COLOUR_CODE})`,
    "\\|r\\b",
    // Unity's rich text and its kin, BBCode, Terraria, and Luanti.
    "</?(?:[a-z_]{1,16}|#[0-9a-fA-F]{3,8})(?:[=: ][^<>]{0,80})?>",
    "\\[/?(?:[bius]|colou?r|size|font)(?:=[^\\]]{0,40})?\\]",
    "\\[c/[0-9a-fA-F]{6}:([^\\]]{0,200})\\]",
    "\\x1b(?:\\([^)]{0,80}\\)|[EF])",
  ].join("|"),
  "g",
);

/** A name as a game would draw it. */
export function withoutMarkup(name: string): string {
  return name.replace(MARKUP, "$1");
}
