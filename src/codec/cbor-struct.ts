// cbor-x writes the protocol's own structures: a record's fields, a key's seed and the box. Payloads need cbor-write.ts, which keeps
// 1.0 apart from 1. Nothing is read with cbor-x, since its reader recurses without a bound.
import { Encoder } from "cbor-x/encode";

type Struct = string | number | Struct[] | { [key: string]: Struct };

const encoder = new Encoder({ useRecords: false, variableMapSize: true });

/** Canonical CBOR, if every number is a small integer and every object has its keys in canonical order. */
export function writeCborStruct(struct: Struct): Uint8Array {
  return encoder.encode(struct);
}
