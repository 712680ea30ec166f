// A second implementation of the format that shares no code with src/: real libzstd, cborg, and OpenSSL's curves.
import assert from "node:assert/strict";
import crypto from "node:crypto";
import * as zstd from "@bokuweb/zstd-wasm";
import { xchacha20poly1305 } from "@noble/ciphers/chacha.js";
import { blake3 } from "@noble/hashes/blake3.js";
import * as cborg from "cborg";

await zstd.init();

export const libzstd = {
  compress: (bytes, level = 3) => zstd.compress(bytes, level),
  decompress: (frame) => zstd.decompress(frame, { defaultHeapSize: 1 << 18 }),
};

export const hex = (bytes) => Buffer.from(bytes).toString("hex");
const unhex = (text) => Buffer.from(text, "hex");

export const ALPHABET = "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz";
const CHUNK = 200;

/** Schoolbook base58, many digits to a step so that long frames stay quick. For bytes that do not start with 0. */
export function toBase58(bytes) {
  const digits = [];
  const step = 58n ** BigInt(CHUNK);
  for (let number = BigInt(`0x0${hex(bytes)}`); number > 0n; number /= step) {
    for (let chunk = number % step, count = 0; count < CHUNK; count++, chunk /= 58n) digits.push(ALPHABET[chunk % 58n]);
  }
  return digits.reverse().join("").replace(/^1+/, "");
}

function fromBase58(text) {
  let number = 0n;
  for (let at = 0; at < text.length; at += CHUNK) {
    const digits = [...text.slice(at, at + CHUNK)];
    number =
      number * 58n ** BigInt(digits.length) +
      digits.reduce((sum, digit) => sum * 58n + BigInt(ALPHABET.indexOf(digit)), 0n);
  }
  const digits = number.toString(16);
  return unhex(digits.length % 2 ? `0${digits}` : digits);
}

export const frameOf = (token) => fromBase58(token.slice(4));
export const recordOf = (token) => libzstd.decompress(frameOf(token));
export const fieldsOf = (token) => cborg.decode(recordOf(token));
export const tokenOfFrame = (frame, prefix = "gxm:") => prefix + toBase58(frame);
export const tokenOfRecord = (record, prefix, level) => tokenOfFrame(libzstd.compress(record, level), prefix);
export const tokenOfFields = (fields, prefix) => tokenOfRecord(cborg.encode(fields), prefix);

/** The token with one of its fields replaced, and not signed again. */
export function withField(token, index, value) {
  return tokenOfFields(fieldsOf(token).with(index, value), token.slice(0, 4));
}

const derive = (context, material) => blake3(material, { context: Buffer.from(context) });
const canonical = (fields) => cborg.encode([...fields.slice(0, -3), "", "", ""]);
const signedBytes = (fields) => Buffer.concat([Buffer.from("GXT"), canonical(fields)]);

const publicKey = (crv, key) =>
  crypto.createPublicKey({ format: "jwk", key: { kty: "OKP", crv, x: unhex(key).toString("base64url") } });
const publicHex = (secret) => hex(crypto.createPublicKey(secret).export({ format: "der", type: "spki" }).subarray(-32));

function privateKey(algorithm, secret) {
  const key = Buffer.concat([unhex(`302e020100300506032b65${algorithm}04220420`), secret]);
  return crypto.createPrivateKey({ format: "der", type: "pkcs8", key });
}

/** The token's fields, after checking that its record is canonical and its id and signature are right. */
export function verify(token) {
  const fields = fieldsOf(token);
  const [version, verificationKey, encryptionKey, payload, parent, id, signature] = fields;
  assert.equal(version, 4);
  assert.equal(hex(recordOf(token)), hex(cborg.encode(fields)));
  assert.equal(id, hex(blake3(canonical(fields))));
  assert.ok(crypto.verify(null, signedBytes(fields), publicKey("Ed25519", verificationKey), unhex(signature)));
  return { verificationKey, encryptionKey, payload, parent, id };
}

/** Someone who writes tokens as gxt does, and who can cheat. */
export class Player {
  /** `seed` is 32 bytes, or any text to derive them from. */
  constructor(seed) {
    this.seed = typeof seed === "string" ? Buffer.from(blake3(Buffer.from(seed))) : Buffer.from(seed);
    this.signing = privateKey("70", this.seed);
    this.encryption = privateKey("6e", derive("GXT-ENC-X25519-FROM-ED25519", this.seed));
    this.verificationKey = publicHex(this.signing);
    this.encryptionKey = publicHex(this.encryption);
    this.key = this.sign("gxk:", [...this.seed]);
    this.card = this.sign("gxi:", null);
  }

  sign(prefix, payload, { parent = "", encryptionKey = this.encryptionKey, version = 4, kind } = {}) {
    const fields = [version, this.verificationKey, encryptionKey, ...(kind ? [kind] : []), payload, parent, "", ""];
    const signature = hex(crypto.sign(null, signedBytes(fields), this.signing));
    return tokenOfFields([...fields.slice(0, -2), hex(blake3(canonical(fields))), signature], prefix);
  }

  cipher(encryptionKey, nonce) {
    const shared = crypto.diffieHellman({ privateKey: this.encryption, publicKey: publicKey("X25519", encryptionKey) });
    return xchacha20poly1305(derive("GXT-ENC-XCHACHA20POLY1305", shared), nonce);
  }

  /** A box around CBOR bytes. Like gxt's, it does not repeat the parent. */
  box(recipient, plaintext) {
    const nonce = blake3(Buffer.concat([this.seed, plaintext]), { dkLen: 24 });
    const ct = hex(this.cipher(recipient.encryptionKey, nonce).encrypt(plaintext));
    return { to: recipient.encryptionKey, enc: { alg: "xchacha20poly1305", n24: hex(nonce), ct } };
  }

  send(recipient, payload, parent = "") {
    return this.sign("gxm:", this.box(recipient, cborg.encode(payload)), { parent });
  }

  plaintext(token) {
    const { encryptionKey, payload } = verify(token);
    assert.equal(payload.to, this.encryptionKey);
    return this.cipher(encryptionKey, unhex(payload.enc.n24)).decrypt(unhex(payload.enc.ct));
  }

  read(token) {
    return cborg.decode(this.plaintext(token));
  }
}

export const seller = new Player("seller");
export const buyer = new Player("buyer");
export const stranger = new Player("stranger");

/** What anyone can do: sign another's card or box again under their own key, and claim the other's encryption key. */
export function signedAgain(token, by = stranger) {
  const [, , encryptionKey, payload, parent] = fieldsOf(token);
  return by.sign(token.slice(0, 4), payload, { encryptionKey, parent });
}

/** X25519 keys that give everyone the same shared secret. */
export const LOW_ORDER_KEYS = [
  "00".repeat(32),
  `01${"00".repeat(31)}`,
  `01${"00".repeat(30)}80`,
  "e0eb7a7c3b41b8ae1656e3faf19fc46ada098deb9c32b1fd866205165f49b800",
  "5f9c95bca3508c24b1d0b1559c83ef5b04445cc4581c8e86d8224eddd09f1157",
  ...["ec", "ed", "ee"].map((first) => `${first}${"ff".repeat(30)}7f`),
];
