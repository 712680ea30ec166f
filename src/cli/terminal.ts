// All that the command prints goes through here, so that a stranger's text cannot drive the terminal.

/** C0 and C1 controls but the line feed, line separators, and marks that reorder text. */
const UNSAFE = /(?!\n)[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;
/** A key, with or without its prefix, that was typed where a file name or an option belongs. */
const SECRET = /gx[kt]:\w{20,}|\b[0-9a-f]{64}\b|[1-9a-z]{200,}/gi;

/** A failure that is the user's to mend, with a message of one line. */
export class Failure extends Error {}

/** Inside JSON text the escapes mean the same characters, so JSON stays exact. */
function escapeControls(text: string): string {
  return text.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function print(text: string): void {
  process.stdout.write(`${escapeControls(text)}\n`);
}

/** For what goes with a token, and must stay out of a pipe that takes the token. */
export function printAside(text: string): void {
  process.stderr.write(`${escapeControls(text)}\n`);
}

export function printProblem(text: string): void {
  printAside(text.trim().replace(SECRET, "(hidden)").replaceAll("\n", " "));
}
