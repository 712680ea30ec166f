// Tokens and JSON from files, arguments and standard input.
import { createReadStream, existsSync } from "node:fs";
import type { Readable } from "node:stream";
import { getSystemErrorMap } from "node:util";
import {
  checkInputSize,
  decodePastedText,
  decodeSavedText,
  GxtError,
  JsonText,
  MAX_INPUT_BYTES,
  mentionsToken,
  parseJson,
} from "../library/index.js";
import { Failure, printAside } from "./terminal.js";

const STANDARD_INPUT = "-";
const MAX_STORED_BYTES = 256 * 1024 * 1024;

export const QUOTES_ADVICE = "a Windows shell may have removed the JSON's quotes; pass - and pipe the JSON in";

/** Stops just past the limit, since a file may have no end. */
async function readBounded(stream: Readable, limit = MAX_INPUT_BYTES): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    if ((size += chunk.length) > limit) break;
  }
  return Buffer.concat(chunks);
}

export async function readFileStart(path: string, limit?: number): Promise<Buffer> {
  try {
    return await readBounded(createReadStream(path), limit);
  } catch (error) {
    if (mentionsToken(path)) throw new Failure("a token was given where the name of a file belongs");
    throw fileFailure("read", path, error);
  }
}

export function fileFailure(verb: string, path: string, error: unknown): Failure {
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  return new Failure(`cannot ${verb} ${path}: ${getSystemErrorMap().get(errno)?.[1] ?? message}`);
}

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

/** A file that exists, or one word with an ending, whose absence is then the thing to report. */
function isFileName(argument: string): boolean {
  return existsSync(argument) || /^[^\s:"'[{]*\.[a-z]\w{1,4}$/i.test(argument);
}

/** A profile or a settled file, which only grow, and so may pass the limit on other input. */
export async function readStoredText(path: string): Promise<string> {
  return jsonText(await readFileStart(path, MAX_STORED_BYTES), path);
}

function tokenText(bytes: Buffer): string {
  checkInputSize(bytes.length);
  return decodePastedText(bytes);
}

function jsonText(bytes: Buffer, source: string): string {
  const text = decodeSavedText(bytes);
  if (text === undefined || text.includes("\0")) {
    throw new GxtError(
      "json error",
      `${source} is neither UTF-8 nor UTF-16, so likely in a Windows code page; save it as UTF-8`,
    );
  }
  return text;
}

function jsonFrom(bytes: Buffer, source: string): JsonText {
  checkInputSize(bytes.length);
  return new JsonText(jsonText(bytes, source));
}

/** JSON itself, or else the name of a file that holds it. */
export async function readJsonArgument(argument: string): Promise<JsonText> {
  if (argument === STANDARD_INPUT) return jsonFrom(await readBounded(process.stdin), "standard input");
  try {
    parseJson(argument);
  } catch (error) {
    if (isFileName(argument)) return jsonFrom(await readFileStart(argument), argument);
    const lostQuotes =
      error instanceof GxtError &&
      error.code === "json error" &&
      !argument.includes('"') &&
      /^['[{\s]*\p{L}|:/u.test(argument);
    throw lostQuotes
      ? new GxtError("json error", `${error.detail}; strings need double quotes, and ${QUOTES_ADVICE}`)
      : error;
  }
  return new JsonText(argument);
}
