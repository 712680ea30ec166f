// Otoroshi's input, read only as far as it is needed: most of it is the route's JSON.
import { Deferred, type Fields } from "../../codec/deferred.js";
import { JsonSpan } from "../../codec/json-read.js";
import type { Value } from "../../codec/value.js";
import { field, text, texts } from "../../core/request.js";
import type { Settings } from "../../core/settings.js";
import { GxtError } from "../../error.js";
import { TOKEN_HEADER } from "../../http/request.js";
import { inputFields } from "../call.js";

export type Headers = [name: string, value: Value][];

/** The named fields of the input, each still unread. */
export function readContext(names: string[], settings: Settings): Fields {
  return inputFields({ names, deferred: names }, settings);
}

/** The named fields of the object that `context` has under `name`. A missing object has no fields. */
export function partOf(context: Fields, name: string, names: string[]): Map<string, Value> {
  const part = field(context, name);
  return ((part instanceof JsonSpan && part.fields({ names })) || new Map()) as Map<string, Value>;
}

export function headersOf(part: Map<string, Value>): Headers {
  const headers = field(part, "headers");
  return headers instanceof Map ? [...headers] : [];
}

/** Every value of the token's header, in any letter case. */
export function tokensIn(headers: Headers): string[] {
  return headers
    .filter(([name]) => name.toLowerCase() === TOKEN_HEADER)
    .flatMap(([, value]) => (Array.isArray(value) ? texts(value, TOKEN_HEADER) : text(value, TOKEN_HEADER)));
}

/** Otoroshi gives a body as an array of signed bytes, or null. A missing field is refused: the body could be anything. */
export function bodyOf(context: Fields, name: string): Uint8Array {
  const body = field(context, name);
  if (body === null) return new Uint8Array(0);
  // With nothing nested in it, the engine's own parser is safe, and far faster than ours.
  const json = body instanceof Deferred ? (body as JsonSpan).text : "";
  if (json[0] !== "[" || /[^\d\s,-]/.test(json.slice(1, -1)))
    throw new GxtError("invalid request", `${name} must be an array of bytes, or null`);
  return Uint8Array.from(JSON.parse(json) as number[]);
}
