import { GxtError } from "../error.js";
import { mapOf } from "./text-map.js";
import { encodeUtf8, isAscii } from "./text.js";

/** A number that is a float on the wire, so that `1.0` stays apart from `1`. */
export class Float {
  constructor(readonly value: number) {}
}

/** Any JSON value, held exactly. A `number` is a safe integer, and a `bigint` is an integer beyond those. */
export type Value = null | boolean | string | number | bigint | Float | Value[] | ValueMap;
export type ValueMap = Map<string, Value>;

/** The deepest `meta` or `payload` that gxt's JSON reader takes inside a request. */
export const MAX_DEPTH = 126;

export function tooDeep(): GxtError {
  return new GxtError("too deep", `a value may nest at most ${MAX_DEPTH} arrays or objects`);
}

const MIN_INTEGER = -(2n ** 63n);
const MAX_INTEGER = 2n ** 64n - 1n;

/** The one form of an integer, or `undefined` if 64 bits cannot hold it. */
export function integerValue(integer: bigint): number | bigint | undefined {
  if (integer < MIN_INTEGER || integer > MAX_INTEGER) return undefined;
  const number = Number(integer);
  return Number.isSafeInteger(number) ? number : integer;
}

/** A map's entries by the UTF-8 length of their keys, then by the keys' bytes (RFC 8949, 4.2.3). */
export function canonicalEntries(map: ValueMap): [string, Value][] {
  if (map.size < 2) return [...map];
  const keyed = Array.from(map, (entry) => ({ entry, bytes: bytesAsText(entry[0]) }));
  keyed.sort((a, b) => a.bytes.length - b.bytes.length || (a.bytes < b.bytes ? -1 : 1));
  return keyed.map(({ entry }) => entry);
}

/** One character for each UTF-8 byte, since the engine compares strings much faster than arrays. */
function bytesAsText(key: string): string {
  return isAscii(key) ? key : Array.from(encodeUtf8(key), (byte) => String.fromCharCode(byte)).join("");
}

/** A result that the project's own code built, with plain objects for maps. Fields that are `undefined` are left out. */
export function structToValue(struct: unknown): Value {
  if (Array.isArray(struct)) return struct.map(structToValue);
  if (struct === null || typeof struct !== "object" || struct instanceof Map || struct instanceof Float)
    return struct as Value;
  const map: ValueMap = new Map();
  for (const [name, field] of Object.entries(struct)) if (field !== undefined) map.set(name, structToValue(field));
  return map;
}

/** A JSON value as JavaScript has it. Integers past 2^53 are `bigint`. */
export type Json = null | boolean | string | number | bigint | Json[] | { [key: string]: Json };

export function toPlain(value: Value): Json {
  if (value instanceof Float) return value.value;
  if (Array.isArray(value)) return value.map(toPlain);
  if (value instanceof Map) return Object.fromEntries(Array.from(value, ([key, item]) => [key, toPlain(item)]));
  return value;
}

/** A whole float as the integer that it equals. Many games' JSON writers spell 15 as 15.0. */
export function wholeValue(value: Value): Value {
  if (!(value instanceof Float) || !Number.isInteger(value.value)) return value;
  return Number.isSafeInteger(value.value) ? value.value + 0 : (integerValue(BigInt(value.value)) ?? value);
}

/** `value` with every whole float in it as an integer, for comparing. */
export function withWholeValues(value: Value): Value {
  if (Array.isArray(value)) return value.map(withWholeValues);
  if (value instanceof Map) return mapOf(Array.from(value, ([key, item]) => [key, withWholeValues(item)]));
  return wholeValue(value);
}

/** Lua's JSON writers spell an empty list as {}. */
export function listValue(value: Value): Value {
  return value instanceof Map && value.size === 0 ? [] : value;
}
