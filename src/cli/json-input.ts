// JSON from an argument, a file or standard input, and the JSON files that the command itself keeps.
import { checkInputSize, decodeSavedText, GxtError, JsonText, parseJson } from "../library/index.js";
import { isFileName, readBounded, readFileStart, STANDARD_INPUT } from "./read-file.js";

const MAX_STORED_BYTES = 256 * 1024 * 1024;

export const QUOTES_ADVICE = "a Windows shell may have removed the JSON's quotes; pass - and pipe the JSON in";

/** A profile or a settled file, which only grow, and so may pass the limit on other input. */
export async function readStoredText(path: string): Promise<string> {
  const bytes = await readFileStart(path, MAX_STORED_BYTES);
  // No text has this many zeros in a row, in any encoding.
  if (bytes.includes(Buffer.alloc(4))) {
    const cause = "is filled with zeros, as a crash or a power cut can leave a file; restore it from a backup";
    throw new GxtError("invalid state", `${path} ${cause}`);
  }
  return jsonText(bytes, path);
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
