// Reads files and standard input, up to a limit.
import { createReadStream, existsSync } from "node:fs";
import type { Readable } from "node:stream";
import { MAX_INPUT_BYTES, mentionsToken } from "../library/index.js";
import { fileFailure } from "./file-errors.js";
import { Failure } from "./terminal.js";

export const STANDARD_INPUT = "-";

/** Stops just past the limit, since a file may have no end. */
export async function readBounded(stream: Readable, limit = MAX_INPUT_BYTES): Promise<Buffer> {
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

/** True for a file that exists, and for a word with a file ending, so that a missing file is reported as such. */
export function isFileName(argument: string): boolean {
  return existsSync(argument) || /^[^\s:"'[{]*\.[a-z]\w{1,4}$/i.test(argument);
}
