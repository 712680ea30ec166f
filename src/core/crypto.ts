// All the cryptography that the protocol uses, on noble. `npm run build` puts plugin/linked/crypto.ts in its place.
import { xchacha20poly1305 } from "@noble/ciphers/chacha.js";
import type { EdwardsPoint } from "@noble/curves/abstract/edwards.js";
import { ed25519, x25519 } from "@noble/curves/ed25519.js";
import { bytesToNumberLE, equalBytes } from "@noble/curves/utils.js";
import { blake3 } from "@noble/hashes/blake3.js";
import { sha512 } from "@noble/hashes/sha2.js";
import { concatBytes } from "../codec/bytes.js";
import { toHex } from "../codec/hex.js";
import { encodeUtf8 } from "../codec/text.js";
import { Cache } from "./cache.js";

const { Point } = ed25519;

/** A wider window for the base point would add most of a megabyte to a snapshot, for 3% of a multiplication. */
const BASE_WINDOW = 7;
const PEER_WINDOW = 4;
const USES_BEFORE_TABLE = 3;

/** Computes noble's tables now and not at the first call, so that the plugin's snapshot holds them. */
export function prepare(): void {
  Point.BASE.precompute(BASE_WINDOW, false);
}

/** BLAKE3, with 32 bytes of output. */
export function hash(bytes: Uint8Array, key?: Uint8Array): Uint8Array {
  return blake3(bytes, { key });
}

/** BLAKE3's derive_key. */
export function keyDeriver(context: string): (material: Uint8Array) => Uint8Array {
  const begun = blake3.create({ context: encodeUtf8(context) });
  return (material) => begun.clone().update(material).digest();
}

export interface SigningKey {
  publicKey: Uint8Array;
  sign(message: Uint8Array): Uint8Array;
}

/** Ed25519 (RFC 8032). Signs as `ed25519.sign` does, which derives the public key again for every signature. */
export function signingKey(seed: Uint8Array): SigningKey {
  const { prefix, scalar, pointBytes } = ed25519.utils.getExtendedPublicKey(seed);
  return {
    publicKey: pointBytes,
    sign(message) {
      const r = hashToScalar(prefix, message);
      const R = Point.BASE.multiply(r).toBytes();
      const k = hashToScalar(R, pointBytes, message);
      return concatBytes(R, Point.Fn.toBytes(Point.Fn.create(r + k * scalar)));
    },
  };
}

interface Signer {
  /** Missing if the key is not a point of the curve, or is a point of small order. */
  point?: EdwardsPoint;
  goodSignatures: number;
}

/** A table holds over 500 points, which sets the size of this cache. */
const signers = new Cache<Signer>(32);

/** Strict and cofactorless, as gxt's is. `ed25519.verify` multiplies by the cofactor, and so accepts more. */
export function verify(signature: Uint8Array, message: Uint8Array, publicKey: Uint8Array): boolean {
  const signer = signers.get(toHex(publicKey), () => readSigner(publicKey));
  const R = signature.subarray(0, 32);
  const S = bytesToNumberLE(signature.subarray(32));
  if (!signer.point || S >= Point.Fn.ORDER) return false;

  const k = hashToScalar(R, publicKey, message);
  const expected = Point.BASE.multiplyUnsafe(S).subtract(signer.point.multiplyUnsafe(k));
  if (!equalBytes(expected.toBytes(), R) || expected.isSmallOrder()) return false;

  // noble builds the table when the point is next used.
  if (++signer.goodSignatures === USES_BEFORE_TABLE) signer.point.precompute(PEER_WINDOW);
  return true;
}

function readSigner(bytes: Uint8Array): Signer {
  const point = unlessThrown(() => Point.fromBytes(bytes, false));
  return { point: point?.isSmallOrder() ? undefined : point, goodSignatures: 0 };
}

function hashToScalar(...parts: Uint8Array[]): bigint {
  return Point.Fn.create(bytesToNumberLE(sha512(concatBytes(...parts))));
}

/** X25519 (RFC 7748). */
export function exchangeKey(secret: Uint8Array): Uint8Array {
  return x25519.getPublicKey(secret);
}

/** Undefined if `publicKey` has low order. */
export function sharedSecret(secret: Uint8Array, publicKey: Uint8Array): Uint8Array | undefined {
  return unlessThrown(() => x25519.getSharedSecret(secret, publicKey));
}

/** XChaCha20-Poly1305, with the tag last. */
export function seal(key: Uint8Array, nonce: Uint8Array, plaintext: Uint8Array): Uint8Array {
  return xchacha20poly1305(key, nonce).encrypt(plaintext);
}

/** Undefined if the tag is wrong. */
export function open(key: Uint8Array, nonce: Uint8Array, ciphertext: Uint8Array): Uint8Array | undefined {
  return unlessThrown(() => xchacha20poly1305(key, nonce).decrypt(ciphertext));
}

function unlessThrown<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}
