// One call at the Extism boundary: input in, output out, and every failure as an error with a known phrase.
import { readJsonFields } from "../codec/json-read.js";
import { writeJson } from "../codec/json-write.js";
import { decodePastedText, decodeSavedText } from "../codec/text.js";
import { structToValue, type ValueMap } from "../codec/value.js";
import type { Operation } from "../core/request.js";
import { checkInputSize, jsonBudget, type Settings } from "../core/settings.js";
import { GxtError, isOutOfMemory } from "../error.js";
import { settings } from "./config.js";

/** Tokens go out as plain text, and everything else as JSON. */
export function respond(step: (settings: Settings) => string | object): number {
  try {
    const result = step(settings());
    Host.outputString(typeof result === "string" ? result : writeJson(structToValue(result)));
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
  return respond((current) => operation.run(inputFields(operation, current), current));
}

export function inputText(): string {
  return decodePastedText(inputBytes());
}

type Shape = Pick<Operation<unknown>, "fields" | "pastedFields" | "isStrict">;

export function inputFields(shape: Shape, current: Settings): ValueMap {
  const bytes = inputBytes();
  const json = decodeSavedText(bytes);
  const fields = readJsonFields(
    json ?? decodePastedText(bytes),
    shape.isStrict ? undefined : shape.fields,
    jsonBudget(current),
  );
  if (json === undefined && !(fields && isGarbledOnlyAroundTokens(fields, shape))) {
    throw new GxtError("json error", "the request is not UTF-8");
  }
  if (!fields) throw new GxtError("invalid request", "the request must be a JSON object");
  return fields;
}

/** A game on Windows may pass pasted text in its code page. That does a token no harm, but would any other field. */
function isGarbledOnlyAroundTokens(fields: ValueMap, { pastedFields }: Shape): boolean {
  const garbled = [...fields].filter(([, value]) => writeJson(value).includes("\ufffd"));
  return garbled.length > 0 && garbled.every(([name]) => pastedFields.includes(name.toLowerCase()));
}

function inputBytes(): Uint8Array {
  // Only our own compiler can tell the length before the input is copied in.
  checkInputSize((Host as { inputLength?: () => number }).inputLength?.() ?? 0);
  const bytes = new Uint8Array(Host.inputBytes());
  checkInputSize(bytes.length);
  return bytes;
}

/** Another error's own text could quote the input, so it is never passed on. */
function unforeseen(error: unknown): GxtError {
  return isOutOfMemory(error)
    ? new GxtError("too large", "the plugin ran out of memory; raise the host's memory limit")
    : new GxtError("invalid request", "internal error; please report it");
}
