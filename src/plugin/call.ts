// One call at the Extism boundary: input in, output out, and every failure as an error with a known phrase.
import type { Fields } from "../codec/deferred.js";
import { notUtf8, readJsonFields, type Selection } from "../codec/json-read.js";
import { writeJson } from "../codec/json-write.js";
import { isOutOfMemory } from "../codec/out-of-memory.js";
import { decodePastedText, decodeSavedText } from "../codec/text.js";
import type { Operation } from "../core/request.js";
import { checkInputSize, jsonBudget, type Settings } from "../core/settings.js";
import { GxtError } from "../error.js";
import { settings } from "./config.js";

const OUT_OF_MEMORY = new GxtError("too large", "the plugin ran out of memory; raise the host's memory limit");

// Our compiler sets this error when the engine has too little memory left to report any other.
(Host as { setLastResortError?: (text: string) => void }).setLastResortError?.(OUT_OF_MEMORY.message);

/** Tokens go out as plain text, and everything else as JSON. */
export function respond(step: (settings: Settings) => string | object): number {
  try {
    const result = step(settings());
    Host.outputString(typeof result === "string" ? result : writeJson(result));
    return 0;
  } catch (error) {
    return fail(error instanceof GxtError ? error : unforeseen(error));
  }
}

/** extism-js would put its own words around a thrown error. Our compiler, which has no `Memory`, adds none. */
function fail(refusal: GxtError): number {
  if (typeof Memory === "undefined") throw refusal;
  (Host.getFunctions() as import("extism:host").env).error_set(Memory.fromString(refusal.message).offset);
  return 1;
}

export function respondTo(operation: Operation<string | object>): number {
  return respond((current) => operation.run(inputFields(operation.selection, current), current));
}

export function inputText(): string {
  return decodePastedText(inputBytes());
}

/** A game on Windows may pass text in its code page. Tokens are ASCII and survive that; other damaged values are refused. */
export function inputFields(selection: Selection, current: Settings): Fields {
  const bytes = inputBytes();
  const json = decodeSavedText(bytes);
  const fields = readJsonFields(json ?? decodePastedText(bytes), selection, jsonBudget(current), json === undefined);
  if (fields) return fields;
  throw json === undefined ? notUtf8() : new GxtError("invalid request", "the request must be a JSON object");
}

/** Only our own compiler can tell the length before the input is copied in. Under extism-js this gives 0. */
export function inputLength(): number {
  return (Host as { inputLength?: () => number }).inputLength?.() ?? 0;
}

function inputBytes(): Uint8Array {
  checkInputSize(inputLength());
  const bytes = new Uint8Array(Host.inputBytes());
  checkInputSize(bytes.length);
  return bytes;
}

/** Another error's own text could quote the input, so it is never passed on. */
function unforeseen(error: unknown): GxtError {
  return isOutOfMemory(error) ? OUT_OF_MEMORY : new GxtError("invalid request", "internal error; please report it");
}
