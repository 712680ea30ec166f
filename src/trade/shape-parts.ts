// Parts from which the shapes of nested values are built, such as an order's. An error names the place inside the value.
// The flat fields of a call are read by core/request.ts, which is several times as fast.
import * as v from "valibot";
import { showName, showPath } from "../codec/place.js";
import { listValue, type Value, type ValueMap, wholeValue } from "../codec/value.js";
import { unknownField } from "../core/request.js";
import { type ErrorCode, GxtError } from "../error.js";

const UNKNOWN_FIELD = "unknown field";

/** An `exact` struct refuses unknown fields. Any other struct drops them. */
export function structOf<Entries extends v.ObjectEntries>(
  entries: Entries,
  exact = false,
): v.GenericSchema<unknown, v.InferOutput<v.ObjectSchema<Entries, undefined>>> {
  const names = Object.keys(entries);
  const optionalNames = names.filter((name) => entries[name].type === "optional");
  const knownFields = (map: ValueMap): Record<string, unknown> => {
    const fields: Record<string, unknown> = {};
    for (const name of names) {
      const field = map.get(name);
      if (field !== undefined && (field !== null || !optionalNames.includes(name))) fields[name] = field;
    }
    return fields;
  };
  const unknownIn = (map: ValueMap): string | undefined => [...map.keys()].find((name) => !names.includes(name));
  return v.pipe(
    v.custom<ValueMap>((value) => value instanceof Map, "must be an object"),
    v.check<ValueMap, (issue: { input: ValueMap }) => string>(
      (map) => !exact || unknownIn(map) === undefined,
      ({ input }) => [UNKNOWN_FIELD, showName(unknownIn(input)!), ...names].join(),
    ),
    v.transform<ValueMap, v.InferInput<v.ObjectSchema<Entries, undefined>>>(knownFields as never),
    v.object(entries, "is missing"),
  );
}

/** 15.0 counts as 15, and is written on as 15. */
export function integerIn(min: number, max: number): v.GenericSchema<unknown, number> {
  const inRange = (value: unknown): boolean => typeof value === "number" && value >= min && value <= max;
  const fault = `must be a whole number from ${min} to ${max}`;
  return v.pipe(
    v.unknown(),
    v.transform((value) => wholeValue(value as Value)),
    v.custom<number>(inRange, ({ input }) => (typeof input === "string" ? `${fault}, without quotes` : fault)),
  );
}

/** {} counts as an empty list. null does not, since a forgotten price would give items away. */
export function listOf<Output>(
  item: v.GenericSchema<unknown, Output>,
  max = Infinity,
): v.GenericSchema<unknown, Output[]> {
  return v.pipe(
    v.unknown(),
    v.transform((value): unknown => listValue(value as Value)),
    v.check((value) => !Array.isArray(value) || value.length <= max, `may have at most ${max} entries`),
    v.array(item, "must be an array"),
  );
}

export const anyString = v.string("must be a string");

export function readShape<Output>(
  schema: v.GenericSchema<unknown, Output>,
  value: Value,
  whole: string | (string | number)[],
  code: ErrorCode = "invalid trade",
): Output {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const [{ path = [], message }] = result.issues;
  const keys = [...(Array.isArray(whole) ? whole : []), ...path.map(({ key }) => key as string | number)];
  const [fault, name, ...known] = message.split(",");
  if (fault === UNKNOWN_FIELD) throw unknownField(showPath([...keys, name]), known);
  throw new GxtError(code, `${showPath(keys) || whole} ${message}`);
}

/** A schema that is built at its first use. Built at load, each would add tens of kilobytes to the plugin's snapshot. */
export function later<Output>(build: () => v.GenericSchema<unknown, Output>): v.GenericSchema<unknown, Output> {
  let schema: v.GenericSchema<unknown, Output> | undefined;
  return v.lazy(() => (schema ??= build()));
}
