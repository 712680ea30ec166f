// The signed record: [version, verification_key, encryption_key, payload, parent, id, signature].
import { concatBytes } from "../codec/bytes.js";
import { readCborForm } from "../codec/cbor-read.js";
import { writeCborStruct } from "../codec/cbor-struct.js";
import { ARRAY } from "../codec/cbor-types.js";
import { writeCbor } from "../codec/cbor-write.js";
import type { Effort } from "../codec/effort.js";
import { fromHex, normalHex, toHex } from "../codec/hex.js";
import { encodeUtf8 } from "../codec/text.js";
import { MAX_DEPTH, type Value } from "../codec/value.js";
import { GxtError, named } from "../error.js";
import { Cache } from "./cache.js";
import { hash, verify } from "./crypto.js";
import { bothKeys, type Identity, KEY_SIZE, type Peer } from "./keys.js";

const VERSION = 4;
const OLDEST_VERSION = 2;
export const ID_SIZE = 32;
const SIGNATURE_SIZE = 64;
const SIGNATURE_DOMAIN = encodeUtf8("GXT");

const SIGNATURE_COST = 3000;

const BLANK_TAIL = fieldBytes(["", "", ""]);

/** A record whose id and signature were verified. All hex is in lower case. */
export interface SignedRecord {
  version: number;
  signer: Peer;
  /** Only format 2 has the kind in the record. */
  signedKind?: string;
  payload: Value;
  /** Not signed. */
  parent: string | null;
  id: string;
  signature: string;
}

const hexSize = (size: number): number => 2 + 2 * size;

/** The size of a record's last three fields: the parent, the id and the signature. */
function tailSize(hasParent: boolean): number {
  return (hasParent ? hexSize(ID_SIZE) : 1) + hexSize(ID_SIZE) + hexSize(SIGNATURE_SIZE);
}

/** The size of a record that we write around a payload of `payloadSize` bytes. */
export function recordSize(payloadSize: number, hasParent: boolean): number {
  return 2 + 2 * hexSize(KEY_SIZE) + payloadSize + tailSize(hasParent);
}

export function checkRecordSize(size: number, maxBytes: number): void {
  if (size > maxBytes)
    throw new GxtError("too large", `the record would take ${size} bytes, and the limit is ${maxBytes}`);
}

/** `payload` is canonical CBOR. */
export function writeRecord(
  identity: Identity,
  payload: Uint8Array,
  parent: string | null,
): { id: string; bytes: Uint8Array } {
  const signed = concatBytes(signedHeadOf(identity), payload, BLANK_TAIL);
  const canonical = signed.subarray(SIGNATURE_DOMAIN.length);
  const id = toHex(hash(canonical));
  const tail = fieldBytes([parent ?? "", id, toHex(identity.signingKey.sign(signed))]);
  return { id, bytes: concatBytes(canonical.subarray(0, -BLANK_TAIL.length), tail) };
}

export function readRecord(bytes: Uint8Array, effort?: Effort): SignedRecord {
  const { value, isCanonical } = readCborForm(bytes, MAX_DEPTH + 1, effort);
  const record = readFields(value);
  effort?.spend(SIGNATURE_COST);
  const { version, signer, signedKind } = record;
  const head = [
    version,
    signer.verificationKey,
    signer.encryptionKey,
    ...(signedKind === undefined ? [] : [signedKind]),
  ];
  // Nearly every record is canonical as it stands, and then differs from what was signed only in its last three fields.
  const signed =
    isCanonical && head.every((field, place) => field === (value as Value[])[place])
      ? concatBytes(SIGNATURE_DOMAIN, bytes.subarray(0, -tailSize(record.parent !== null)), BLANK_TAIL)
      : concatBytes(signedHead(head), writeCbor(record.payload), BLANK_TAIL);

  if (toHex(hash(signed.subarray(SIGNATURE_DOMAIN.length))) !== record.id) {
    throw new GxtError("invalid id", "the content is not what was signed; the token is damaged or was changed");
  }
  if (!verify(fromHex(record.signature), signed, fromHex(signer.verificationKey))) {
    throw new GxtError(
      "invalid signature",
      "the token was not signed by the key that it names; it is damaged or forged",
    );
  }
  return record;
}

/** What is signed is "GXT", then the record with its last three fields empty. This is the part before the payload. */
function signedHead(head: (number | string)[]): Uint8Array {
  return concatBytes(SIGNATURE_DOMAIN, Uint8Array.of(ARRAY | (head.length + 4)), fieldBytes(head));
}

const signedHeads = new Cache<Uint8Array>(1);

function signedHeadOf(signer: Peer): Uint8Array {
  return signedHeads.get(bothKeys(signer), () => signedHead([VERSION, signer.verificationKey, signer.encryptionKey]));
}

/** The fields one after another, without an array's first byte. */
function fieldBytes(fields: (number | string)[]): Uint8Array {
  return writeCborStruct(fields).subarray(1);
}

function readFields(fields: Value): SignedRecord {
  const version = Array.isArray(fields) ? fields[0] : undefined;
  if (!Array.isArray(fields) || (typeof version !== "number" && typeof version !== "bigint")) {
    throw new GxtError("invalid record", "expected an array that begins with the format's number");
  }
  if (typeof version === "bigint" || version < OLDEST_VERSION || version > VERSION) {
    throw new GxtError(
      "unsupported version",
      `the token is in format ${version}, and formats ${OLDEST_VERSION} to ${VERSION} are read`,
    );
  }
  const count = version === 2 ? 8 : 7;
  if (fields.length !== count) throw new GxtError("invalid record", `expected ${count} fields, found ${fields.length}`);

  const parent = fields[count - 3];
  return {
    version,
    signer: {
      verificationKey: hexField("verification_key", fields[1], KEY_SIZE),
      encryptionKey: hexField("encryption_key", fields[2], KEY_SIZE),
    },
    signedKind: version === 2 ? textField("kind", fields[3]) : undefined,
    payload: fields[count - 4],
    parent: parent === "" ? null : hexField("parent", parent, ID_SIZE),
    id: hexField("id", fields[count - 2], ID_SIZE),
    signature: hexField("signature", fields[count - 1], SIGNATURE_SIZE),
  };
}

function textField(name: string, field: Value): string {
  if (typeof field !== "string") throw new GxtError("invalid record", `the token's ${name} is not text`);
  return field;
}

function hexField(name: string, field: Value, size: number): string {
  const text = textField(name, field);
  try {
    return normalHex(text, size);
  } catch (error) {
    throw named(`the token's ${name}`, error);
  }
}
