// Runs a core operation with the platform's randomness.
import { decodePastedText } from "../codec/text.js";
import { toPlain, type Value } from "../codec/value.js";
import type { Operation } from "../core/request.js";
import { checkInputSize, checkMaxBytes, DEFAULT_MAX_BYTES, type Settings } from "../core/settings.js";
import { inField } from "../error.js";
import { isUsersOwn, type Json, type JsonText, toJsonText, toValue } from "./json.js";

/** Text that holds one token, as it was pasted, or the bytes of a file that holds it. */
export type Pasted = string | Uint8Array;

export interface Options {
  /** The most bytes of a record before compression: 65,536 unless given, and 131,072 at most. */
  maxBytes?: number;
}

export interface WriteOptions extends Options {
  /** Compress the payload if that is shorter. Only for a recipient who reads compact messages, which gxt 4.1 does not. */
  compact?: boolean | null;
}

export interface ReadOptions extends Options {
  /** Give `payload` and `Data` as `JsonText`, exactly as they were signed. */
  exact?: boolean;
}

/** What `payload` and `Data` come back as under these options. */
export type DataFor<Given> = Given extends { exact: true } ? JsonText : Json;

export function settingsFor({ maxBytes = DEFAULT_MAX_BYTES }: Options = {}): Settings {
  return {
    maxBytes: inField("maxBytes", () => checkMaxBytes(maxBytes)),
    random: () => crypto.getRandomValues(new Uint8Array(32)),
  };
}

/** The options that are fields of the request, under the spelling that they were given in. */
export function requestFields(options: object | undefined, ...names: string[]): Record<string, unknown> {
  const given = options as Record<string, unknown> | undefined;
  const spellings = [...names, ...Object.keys(given ?? {}).filter((name) => names.includes(name.toLowerCase()))];
  return Object.fromEntries(spellings.map((name) => [name, given?.[name]]));
}

/** Like `requestFields`, but converts each option to an exact value. For options that hold no token. */
export function valueFields(options: object | undefined, ...names: string[]): Record<string, Value> {
  const given = Object.entries(requestFields(options, ...names));
  return Object.fromEntries(given.map(([name, value]) => [name, inField(name, () => toValue(value ?? null))]));
}

/** `texts` are the fields that hold tokens and ids, and `values` those already converted. */
export function run<Result>(
  operation: Operation<Result>,
  texts: Record<string, unknown>,
  values: Record<string, Value>,
  options?: Options,
): Result {
  const request = new Map(Object.entries(values));
  for (const [name, field] of Object.entries(texts)) {
    if (field !== undefined)
      request.set(
        name,
        inField(name, () => textValue(field)),
      );
  }
  return operation.run(request, settingsFor(options));
}

export function textValue(field: unknown): Value {
  if (typeof field !== "string" && !(field instanceof Uint8Array)) return toValue(field);
  checkInputSize(field.length);
  return typeof field === "string" ? field : decodePastedText(field);
}

/** A core result with its `payload`, `meta` or `Data` fields in the form that the options ask for. */
export function present<Result>(result: unknown, { exact }: ReadOptions = {}): Result {
  const convert = exact ? toJsonText : toPlain;
  const walk = (part: unknown): unknown => {
    if (Array.isArray(part)) return part.map(walk);
    if (part instanceof Map) return toPlain(part);
    if (part === null || typeof part !== "object") return part;
    return Object.fromEntries(
      Object.entries(part)
        .filter(([, field]) => field !== undefined)
        .map(([name, field]) => [name, isUsersOwn(name) ? convert(field as Value) : walk(field)]),
    );
  };
  return walk(result) as Result;
}
