// Tokens and JSON from files, arguments and standard input.
import { createReadStream } from "node:fs";
import type { Readable } from "node:stream";
import { getSystemErrorMap } from "node:util";
import { GxtError, JsonText, parseJson } from "../library/index.js";
import { checkInputSize, decodePastedText, decodeSavedText, hasPrefix, MAX_INPUT_BYTES } from "../library/sharing.js";
import { Failure } from "./terminal.js";

const STANDARD_INPUT = "-";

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
    if (hasPrefix(path)) throw new Failure("a token was given where the name of a file belongs");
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
  return msg === undefined || msg === STANDARD_INPUT ? tokenText(await readBounded(process.stdin)) : msg;
}

function tokenText(bytes: Buffer): string {
  checkInputSize(bytes.length);
  return decodePastedText(bytes);
}

export function jsonText(bytes: Buffer, source: string): string {
  const text = decodeSavedText(bytes);
  if (text === undefined || text.includes("\0")) {
    throw new GxtError("json error", `${source} is neither UTF-8 nor UTF-16; save it as UTF-8`);
  }
  return text;
}

export async function readJsonArgument(argument: string): Promise<JsonText> {
  if (argument === STANDARD_INPUT) {
    const bytes = await readBounded(process.stdin);
    checkInputSize(bytes.length);
    return new JsonText(jsonText(bytes, "standard input"));
  }
  try {
    parseJson(argument);
  } catch (error) {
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
