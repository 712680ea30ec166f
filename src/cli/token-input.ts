// A token from a file, an argument or standard input.
import { checkInputSize, decodePastedText } from "../library/index.js";
import { isFileName, readBounded, readFileStart, STANDARD_INPUT } from "./read-file.js";
import { printAside } from "./terminal.js";

export async function readTokenFile(path: string): Promise<string> {
  return tokenText(await readFileStart(path));
}

export interface TokenSource {
  msg?: string;
  file?: string;
}

export async function readToken({ msg, file }: TokenSource): Promise<string> {
  if (file !== undefined) return readTokenFile(file);
  if (msg !== undefined && msg !== STANDARD_INPUT) return isFileName(msg) ? readTokenFile(msg) : msg;
  if (process.stdin.isTTY) printAside("Paste the text, then press Enter and Ctrl+D (on Windows, Ctrl+Z and Enter).");
  return tokenText(await readBounded(process.stdin));
}

function tokenText(bytes: Buffer): string {
  checkInputSize(bytes.length);
  return decodePastedText(bytes);
}
