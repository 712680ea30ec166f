// A message's payload: { to, enc: { alg, n24, ct }, parent }.
import { concatBytes } from "../codec/bytes.js";
import { writeCborStruct } from "../codec/cbor-struct.js";
import { fromHex, toHex } from "../codec/hex.js";
import type { Value } from "../codec/value.js";
import { GxtError } from "../error.js";
import { keyDeriver, open, seal } from "./crypto.js";
import { KEY_SIZE, type Peer } from "./keys.js";
import { ID_SIZE } from "./record.js";

const CIPHER = "xchacha20poly1305";
const NONCE_SIZE = 24;
const TAG_SIZE = 16;

const deriveNonce = keyDeriver("gxt-extism 2026-12-21 nonce");

export interface Box {
  /** The recipient's encryption key, in lower-case hex. */
  to: string;
  nonce: Uint8Array;
  ciphertext: Uint8Array;
  /** The signed copy of the record's parent. gxt writes none. */
  parent?: string | null;
}

/** The nonce depends on all that it protects, so a repeating `random` never puts two plaintexts under one. */
export function sealBox(plaintext: Uint8Array, key: Uint8Array, recipient: Peer, random: Uint8Array): Box {
  const to = recipient.encryptionKey;
  const nonce = deriveNonce(concatBytes(random, key, fromHex(to), plaintext)).subarray(0, NONCE_SIZE);
  return { to, nonce, ciphertext: seal(key, nonce, plaintext) };
}

export function openBox({ nonce, ciphertext }: Box, key: Uint8Array): Uint8Array {
  const plaintext = open(key, nonce, ciphertext);
  if (!plaintext)
    throw new GxtError("encrypt error", "the message does not decrypt; it was changed, or sealed by someone else");
  return plaintext;
}

/** The keys stand in canonical order: the shortest first, then by their bytes. */
export function writeBox({ to, nonce, ciphertext, parent }: Box): Uint8Array {
  return writeCborStruct({ to, enc: { ct: toHex(ciphertext), alg: CIPHER, n24: toHex(nonce) }, parent: parent ?? "" });
}

const EMPTY_BOX_SIZE = writeBox({
  to: "0".repeat(2 * KEY_SIZE),
  nonce: new Uint8Array(NONCE_SIZE),
  ciphertext: new Uint8Array(0),
}).length;

/** What `writeBox` will give, known before anything is encrypted. */
export function boxSize(plaintextSize: number, hasParent: boolean): number {
  const digits = 2 * (plaintextSize + TAG_SIZE);
  const lengthBytes = digits < 0x100 ? 1 : digits < 0x10000 ? 2 : 4;
  return EMPTY_BOX_SIZE + lengthBytes + digits + (hasParent ? 1 + 2 * ID_SIZE : 0);
}

export function readBox(payload: Value): Box {
  const enc = payload instanceof Map ? payload.get("enc") : undefined;
  if (!(payload instanceof Map) || !(enc instanceof Map)) throw badBox("is missing, so this is not a message");
  if (enc.get("alg") !== CIPHER) throw badBox(`uses another cipher than ${CIPHER}`);
  const ciphertext = hexEntry("ct", enc.get("ct"));
  if (ciphertext.length < TAG_SIZE) throw badBox("has a ciphertext shorter than its tag");
  const parent = payload.get("parent");
  return {
    to: toHex(hexEntry("to", payload.get("to"), KEY_SIZE)),
    nonce: hexEntry("n24", enc.get("n24"), NONCE_SIZE),
    ciphertext,
    parent: parent === undefined ? undefined : parent === "" ? null : toHex(hexEntry("parent", parent, ID_SIZE)),
  };
}

function hexEntry(name: string, entry: Value | undefined, size?: number): Uint8Array {
  try {
    if (typeof entry === "string") return fromHex(entry, size);
  } catch {
    // Reported below, as a fault of the box.
  }
  throw badBox(`needs ${size ? `${2 * size} hex digits` : "hex digits"} as its ${name}`);
}

function badBox(fault: string): GxtError {
  return new GxtError("invalid record", `the encrypted box ${fault}`);
}
