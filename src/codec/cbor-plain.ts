// cbor-x is byte-exact for text, small integers, and arrays and objects of those. A user's payload is not for it.
import { Encoder } from "cbor-x/index-no-eval";

const encoder = new Encoder({ useRecords: false, variableMapSize: true });

type Plain = string | number | Plain[] | { [key: string]: Plain };

/** Objects keep the order of their keys, so write them in canonical order. */
export function writePlainCbor(value: Plain): Uint8Array {
  // cbor-x returns a view of a buffer that it writes on.
  return new Uint8Array(encoder.encode(value));
}
