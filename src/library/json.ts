// Plain JS values to exact ones and back.
import { readJson } from "../codec/json-read.js";
import { writeJson } from "../codec/json-write.js";
import { showPath } from "../codec/place.js";
import { isWellFormed } from "../codec/text.js";
import {
  Float,
  integerValue,
  type Json,
  MAX_DEPTH,
  tooDeep,
  toPlain,
  type Value,
  type ValueMap,
} from "../codec/value.js";
import { checkInputSize, MAX_INPUT_BYTES } from "../core/settings.js";
import { GxtError } from "../error.js";

export type { Json };

/** What goes into a token: a JSON value, with `JsonText` anywhere in it. */
export type JsonInput =
  | null
  | boolean
  | string
  | number
  | bigint
  | JsonText
  | readonly JsonInput[]
  | { readonly [key: string]: JsonInput };

type AnyFunction = (...parameters: never[]) => unknown;

/** `Given` itself if its type may be JSON, and otherwise a type that it does not fit. Interfaces and `unknown` pass. */
export type Holdable<Given> = unknown extends Given
  ? Given
  : Given extends JsonInput
    ? Given
    : Given extends undefined | symbol | AnyFunction
      ? never
      : { [Key in keyof Given]: Holdable<Given[Key]> };

/** The same for the advisory types, where only `Data` is free. */
export type HoldableData<Given> = Given extends JsonText | string | number | boolean | undefined
  ? Given
  : { [Key in keyof Given]: Key extends "Data" ? Holdable<Given[Key]> | undefined : HoldableData<Given[Key]> };

/** Matches an argument only if it is known not to fit `Allowed`. */
export type Misfit<Given, Allowed> = Given & ([Given] extends [Allowed] ? never : unknown);

/** What a call is typed to give, in place of a token, for a value that it will refuse. */
export interface JsonCannotHoldThisValue {
  readonly refused: "json error";
}

/** JSON as text, which keeps what a JS number cannot: `1.0` apart from `1`. Goes wherever a value goes. */
export class JsonText {
  /**
   * Wraps the text, which is checked only when it is used.
   *
   * @param text One JSON value.
   */
  constructor(readonly text: string) {}

  /** Gives the JSON text. */
  toString(): string {
    return this.text;
  }
}

/**
 * Like `JSON.parse`, but integers past 2^53 become `bigint`.
 *
 * @param text JSON text of at most 1 MiB.
 * @returns The plain value.
 * @throws `json error`, which says where the fault is, `too deep` or `too large`.
 */
export function parseJson(text: string): Json {
  return toPlain(toValue(new JsonText(text)));
}

/**
 * Reads the JSON that an export of the plugin gave, as the library gives it with `exact`.
 *
 * @param text JSON text.
 * @returns The plain value, with each `Data`, `payload` and `meta` as `JsonText`.
 * @throws `json error` or `too deep`.
 */
export function parseResult(text: string): unknown {
  const plain = (value: Value): unknown => {
    if (Array.isArray(value)) return value.map(plain);
    if (!(value instanceof Map)) return toPlain(value);
    // The keys of `left` are lots' ids, which may be any text.
    const read = (name: string, field: Value): unknown =>
      isUsersOwn(name) ? toJsonText(field) : name === "left" ? toPlain(field) : plain(field);
    return Object.fromEntries(Array.from(value, ([name, field]) => [name, read(name, field)]));
  };
  return plain(readJson(text, text.length, MAX_DEPTH + 2 * RESULT_DEPTH + 4));
}

/** The fields of a result that hold whatever JSON a user put there. */
export const isUsersOwn = (name: string): boolean => name === "payload" || name === "Data" || name === "meta";

/** How deep a result of the library may hold the deepest payload. */
const RESULT_DEPTH = 4;

/**
 * Like `JSON.stringify`, but it takes `bigint` and `JsonText`, and drops nothing.
 *
 * @param value Any JSON value.
 * @param indent Spaces for each level. With 0, the text is one line.
 * @returns JSON text.
 * @throws `json error` for what JSON cannot hold, such as `undefined` or a `Date`.
 */
export function stringifyJson(value: unknown, indent = 0): string {
  return writeJson(new Converter().value(value, MAX_DEPTH + RESULT_DEPTH, false), " ".repeat(indent));
}

export function toValue(plain: unknown): Value {
  return new Converter().value(plain, MAX_DEPTH, false);
}

/** For the advisory types, whose optional fields may be `undefined`. Inside `Data` that is an error as ever. */
export function advisoryToValue(plain: unknown): Value {
  return new Converter().value(plain, MAX_DEPTH, true);
}

export function toJsonText(value: Value): JsonText {
  return new JsonText(writeJson(value));
}

class Converter {
  /** Shared references can make a small object graph stand for a vast tree. */
  private valuesLeft = MAX_INPUT_BYTES;
  private readonly path: (string | number)[] = [];

  value(plain: unknown, depthLeft: number, advisory: boolean): Value {
    if (--this.valuesLeft < 0) throw new GxtError("too large", "the value holds more than a token can");
    if (plain === null || typeof plain === "boolean") return plain;
    if (typeof plain === "string") return this.wellFormed(plain);
    if (typeof plain === "bigint") return integerValue(plain) ?? this.refuse("an integer beyond 64 bits");
    if (typeof plain === "number") {
      if (!Number.isFinite(plain)) this.refuse(String(plain));
      return Number.isSafeInteger(plain) && !Object.is(plain, -0) ? plain : new Float(plain);
    }
    if (typeof plain !== "object") this.refuse(plain === undefined ? "undefined" : `a ${typeof plain}`);
    if (plain instanceof JsonText) {
      checkInputSize(plain.text.length);
      return readJson(plain.text, this.valuesLeft);
    }

    if (depthLeft === 0) throw tooDeep();
    if (Array.isArray(plain)) return Array.from(plain, (item, index) => this.at(index, item, depthLeft - 1, advisory));
    return this.object(plain, depthLeft - 1, advisory);
  }

  private object(plain: object, depthLeft: number, advisory: boolean): ValueMap {
    const prototype: unknown = Object.getPrototypeOf(plain);
    if (prototype !== null && Object.getPrototypeOf(prototype) !== null)
      this.refuse("a Date, Map or other class instance");
    if (Object.getOwnPropertySymbols(plain).length > 0) this.refuse("a symbol as a key");
    const map: ValueMap = new Map();
    for (const [key, item] of Object.entries(plain)) {
      if (advisory && item === undefined) continue;
      map.set(this.wellFormed(key), this.at(key, item, depthLeft, advisory && key !== "Data"));
    }
    return map;
  }

  private at(key: string | number, plain: unknown, depthLeft: number, advisory: boolean): Value {
    this.path.push(key);
    const value = this.value(plain, depthLeft, advisory);
    this.path.pop();
    return value;
  }

  private wellFormed(text: string): string {
    checkInputSize(text.length);
    return isWellFormed(text) ? text : this.refuse("a lone surrogate");
  }

  private refuse(what: string): never {
    const place = showPath(this.path);
    throw new GxtError("json error", `JSON cannot hold ${what}${place && `, at ${place}`}`);
  }
}
