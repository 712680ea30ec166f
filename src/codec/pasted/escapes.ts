// Undoes what links, JSON, mail and coloured chats do to text. An escape may be a coincidence, so the raw text is read as well.
import { COLOUR_CODE } from "../colour-codes.js";
import { DIGIT, INVISIBLE } from "./prefixes.js";

const ESCAPE = new RegExp(
  [
    // Percent-encoding and quoted-printable (RFC 2045, 6.7).
    "%([0-9a-fA-F]{2})",
    "=(0[9AD]|20|3[ADE]|[89A-F][0-9A-F])",
    "=\\r?\\n",
    "\\\\{1,8}(?:[nrt]|u([0-9a-fA-F]{4}))",
    // U+FFFD is what is left of a code page's no-break space.
    `[\\ufffd${INVISIBLE}]`,
    COLOUR_CODE,
  ].join("|"),
  "g",
);
const ESCAPE_START = new RegExp(`[\\0\\x03\\x1b\\x9b§&^|%=\\\\\\ufffd${INVISIBLE}]`);
const VANISHES = new RegExp(`^(?:=\\r?\\n|[${INVISIBLE}])`);

/** Enough for the longest token in short lines. */
const MAX_ESCAPES = 12_000;

export function unescapeText(escaped: string): string {
  if (!ESCAPE_START.test(escaped)) return escaped;
  // UTF-16 that was taken for UTF-8 has a zero beside each character.
  const text = escaped.replace(/\0/g, "");
  const once = unescapeOnce(text);
  // JSON inside a link, or a link inside a link.
  return once === text ? text : unescapeOnce(once);
}

function unescapeOnce(text: string): string {
  const parts: string[] = [];
  let at = 0;
  ESCAPE.lastIndex = 0;
  for (let found; parts.length < MAX_ESCAPES && (found = ESCAPE.exec(text)); at = ESCAPE.lastIndex) {
    parts.push(text.slice(at, found.index) + meaning(found));
  }
  return parts.join("") + text.slice(at);
}

const SECTION_SIGN = 0xa7;

/** Only ASCII, and the § that begins a colour code, matter to a token. Anything else becomes a space. */
function meaning([escape, percent, printable, unit]: RegExpExecArray): string {
  const code = parseInt(percent ?? printable ?? unit, 16);
  if (code < 128 || code === SECTION_SIGN) return String.fromCharCode(code);
  return VANISHES.test(escape) ? "" : " ";
}

const PREFIX_START = /\bg(?:x(?:[kim](?!:))?)?\b/g;
const PREFIX_ENDS = ["\\bx[kim]:", "\\b[kim]:", "(?<!gx[kim]):"].map((end) => new RegExp(`${end}${DIGIT}{16}`, "g"));
const MAX_CUT_PREFIXES = 8;
const CUT_PREFIX_REACH = 2000;

/** Where a cut fell inside a prefix, repeats its start before its end. */
export function mendPrefixes(cut: string): string {
  let text = cut;
  PREFIX_START.lastIndex = 0;
  for (let count = 0, start; count < MAX_CUT_PREFIXES && (start = PREFIX_START.exec(cut)); count++) {
    const from = PREFIX_START.lastIndex + text.length - cut.length;
    const offset = text.slice(from, from + CUT_PREFIX_REACH).search(PREFIX_ENDS[start[0].length - 1]);
    if (offset >= 0) text = text.slice(0, from + offset) + start[0] + text.slice(from + offset);
  }
  return text;
}
