// Takes typed fields out of a request, and names the one that is missing or of the wrong type.
import { Deferred, type Fields } from "../codec/deferred.js";
import type { Selection } from "../codec/json-read.js";
import { writeJson } from "../codec/json-write.js";
import { showName } from "../codec/place.js";
import { listValue, type Value, wholeValue } from "../codec/value.js";
import { GxtError } from "../error.js";
import type { Settings } from "./settings.js";

export interface FieldReader<T> {
  (value: Value | undefined, name: string): T;
  isOptional?: boolean;
  isPasted?: boolean;
  /** If a reader has this method, an array or an object is passed to it unparsed. */
  readDeferred?(value: Deferred, name: string): T;
}

export const anyValue: FieldReader<Value> = (value, name) => {
  if (value === undefined) throw new GxtError("invalid request", `${name} is missing`);
  return value;
};

export const text: FieldReader<string> = (value, name) => {
  const present = anyValue(value, name);
  if (typeof present !== "string") throw new GxtError("invalid request", `${name} must be a string`);
  return present;
};

/** Text in which only a token matters. */
export const pasted: FieldReader<string> = Object.assign(
  (value: Value | undefined, name: string) => text(value, name),
  { isPasted: true },
);

export const flag: FieldReader<boolean> = (value, name) => {
  const present = anyValue(value, name);
  if (typeof present !== "boolean") throw new GxtError("invalid request", `${name} must be true or false`);
  return present;
};

export const texts: FieldReader<string[]> = (value, name) => {
  const present = listValue(anyValue(value, name));
  if (!Array.isArray(present)) throw new GxtError("invalid request", `${name} must be an array of strings`);
  return present.map((item, index) => text(item, `${name}[${index}]`));
};

export function wholeNumber(min: number, max = Number.MAX_SAFE_INTEGER): FieldReader<number> {
  return (value, name) => {
    const number = wholeValue(anyValue(value, name));
    if (typeof number === "number" && number >= min && number <= max) return number;
    throw new GxtError("invalid request", `${name} must be a whole number from ${min} to ${max}`);
  };
}

/** A time in whole Unix seconds, or a span of time. */
export const seconds = wholeNumber(0);

export function optional<T>(read: FieldReader<T>): FieldReader<T | undefined> {
  const reader: FieldReader<T | undefined> = (value, name) =>
    value === undefined || value === null ? undefined : read(value, name);
  return Object.assign(reader, { isOptional: true, isPasted: read.isPasted, readDeferred: read.readDeferred });
}

/** The field `name` in any letter case, since a `Settled` that was passed over would turn a check off. */
export function field<Given extends Value | Deferred>(
  fields: Map<string, Given>,
  name: string,
  isOptional = false,
): Given | undefined {
  const exact = fields.get(name);
  if (exact !== undefined && !isOptional) return exact;
  let found = exact;
  fields.forEach((value, spelling) => {
    if (spelling === name || spelling.toLowerCase() !== name) return;
    if (found === undefined || found === null) found = value;
    else if (value !== null && spelt(value) !== spelt(found)) {
      throw new GxtError("invalid request", `${name} is given twice, in different letter cases`);
    }
  });
  return found;
}

function spelt(value: Value | Deferred): string {
  return writeJson(value instanceof Deferred ? value.read() : value);
}

/** An operation with the shape of its request, so that the plugin and the library check requests alike. */
export interface Operation<Result> {
  fields: string[];
  selection: Selection;
  run(request: Fields, settings: Settings): Result;
}

export function operation<Request, Result>(
  shape: { [Name in keyof Request]: FieldReader<Request[Name]> },
  run: (request: Request, settings: Settings) => Result,
): Operation<Result> {
  const readers = Object.entries<FieldReader<unknown>>(shape);
  const namesWith = (mark: "isPasted" | "readDeferred"): string[] =>
    readers.flatMap(([name, read]) => (read[mark] ? [name] : []));
  return {
    fields: Object.keys(shape),
    selection: { names: Object.keys(shape), pasted: namesWith("isPasted"), deferred: namesWith("readDeferred") },
    run(fields, settings) {
      const request: Record<string, unknown> = {};
      for (let index = 0; index < readers.length; index++) {
        const { 0: name, 1: read } = readers[index];
        const value = field(fields, name, read.isOptional);
        request[name] = value instanceof Deferred ? read.readDeferred!(value, name) : read(value, name);
      }
      return run(request as Request, settings);
    },
  };
}

/** An operation that refuses a field which it does not know, so that a misspelt one cannot go unnoticed. */
export const strictOperation: typeof operation = (shape, run) => {
  const lenient = operation(shape, run);
  return {
    ...lenient,
    selection: { ...lenient.selection, names: undefined },
    run(fields, settings) {
      const unknown = [...fields.keys()].find((name) => !lenient.fields.includes(name.toLowerCase()));
      if (unknown !== undefined) throw unknownField(showName(unknown), lenient.fields);
      return lenient.run(fields, settings);
    },
  };
};

export function unknownField(place: string, known: string[]): GxtError {
  return new GxtError("invalid request", `${place} is no known field; those are ${known.join(", ")}`);
}
