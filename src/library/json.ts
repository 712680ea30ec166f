// Plain JS values to exact ones and back.
import { readJson } from "../codec/json-read.js";
import { writeJson } from "../codec/json-write.js";
import { isWellFormed } from "../codec/text.js";
import { Float, integerValue, MAX_DEPTH, tooDeep, type Value, type ValueMap } from "../codec/value.js";
import { checkInputSize, MAX_INPUT_BYTES } from "../core/settings.js";
import { GxtError } from "../error.js";

/** A JSON value. Integers past 2^53 are `bigint`. */
export type Json = null | boolean | string | number | bigint | Json[] | { [key: string]: Json };

/** JSON as text, which keeps what a JS number cannot: `1.0` apart from `1`. Goes wherever a value goes. */
export class JsonText {
  constructor(readonly text: string) {}

  toString(): string {
    return this.text;
  }
}

/** Like `JSON.parse`, but integers past 2^53 become `bigint`. */
export function parseJson(text: string): Json {
  return toPlain(toValue(new JsonText(text)));
}

/** Like `JSON.stringify`, but it takes `bigint` and `JsonText`, and drops nothing. */
export function stringifyJson(value: unknown, indent = 0): string {
  // Deep enough for a result of the library around the deepest payload.
  return writeJson(new Converter().value(value, MAX_DEPTH + 1, false), " ".repeat(indent));
}

export function toValue(plain: unknown): Value {
  return new Converter().value(plain, MAX_DEPTH, false);
}

/** For the advisory types, whose optional fields may be `undefined`. Inside `Data` that is an error as ever. */
export function advisoryToValue(plain: unknown): Value {
  return new Converter().value(plain, MAX_DEPTH, true);
}

export function toPlain(value: Value): Json {
  if (value instanceof Float) return value.value;
  if (Array.isArray(value)) return value.map(toPlain);
  if (value instanceof Map) return Object.fromEntries(Array.from(value, ([key, item]) => [key, toPlain(item)]));
  return value;
}

export function toJsonText(value: Value): JsonText {
  return new JsonText(writeJson(value));
}

class Converter {
  /** Shared references can make a small object graph stand for a vast tree. */
  private valuesLeft = MAX_INPUT_BYTES;

  value(plain: unknown, depthLeft: number, advisory: boolean): Value {
    if (--this.valuesLeft < 0) throw new GxtError("too large", "the value holds more than a token can");
    if (plain === null || typeof plain === "boolean") return plain;
    if (typeof plain === "string") return wellFormed(plain);
    if (typeof plain === "bigint") return integerValue(plain) ?? refuse("an integer beyond 64 bits");
    if (typeof plain === "number") {
      if (!Number.isFinite(plain)) refuse(String(plain));
      return Number.isSafeInteger(plain) && !Object.is(plain, -0) ? plain : new Float(plain);
    }
    if (typeof plain !== "object") refuse(plain === undefined ? "undefined" : `a ${typeof plain}`);
    if (plain instanceof JsonText) {
      checkInputSize(plain.text.length);
      return readJson(plain.text, this.valuesLeft);
    }

    if (depthLeft === 0) throw tooDeep();
    if (Array.isArray(plain)) return Array.from(plain, (item) => this.value(item, depthLeft - 1, advisory));
    return this.object(plain, depthLeft - 1, advisory);
  }

  private object(plain: object, depthLeft: number, advisory: boolean): ValueMap {
    const prototype: unknown = Object.getPrototypeOf(plain);
    if (prototype !== null && Object.getPrototypeOf(prototype) !== null) refuse("a Date, Map or other class instance");
    if (Object.getOwnPropertySymbols(plain).length > 0) refuse("a symbol as a key");
    const map: ValueMap = new Map();
    for (const [key, item] of Object.entries(plain)) {
      if (advisory && item === undefined) continue;
      map.set(wellFormed(key), this.value(item, depthLeft, advisory && key !== "Data"));
    }
    return map;
  }
}

function wellFormed(text: string): string {
  checkInputSize(text.length);
  return isWellFormed(text) ? text : refuse("a lone surrogate");
}

function refuse(what: string): never {
  throw new GxtError("json error", `JSON cannot hold ${what}`);
}
