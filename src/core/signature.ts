// Ed25519 (RFC 8032) as gxt uses it: verification is strict and cofactorless.
import type { EdwardsPoint } from "@noble/curves/abstract/edwards.js";
import { ed25519 } from "@noble/curves/ed25519.js";
import { bytesToNumberLE, equalBytes } from "@noble/curves/utils.js";
import { sha512 } from "@noble/hashes/sha2.js";
import { concatBytes } from "@noble/hashes/utils.js";
import { fromHex } from "../codec/hex.js";
import { Cache } from "./cache.js";

const { Point } = ed25519;

// docs/performance.md says what these cost and gain.
const BASE_WINDOW = 7;
const PEER_WINDOW = 4;
const USES_BEFORE_TABLE = 3;

/** A seed after hashing (RFC 8032, 5.1.5), with its public key. */
export type SigningKey = ReturnType<typeof ed25519.utils.getExtendedPublicKey>;

export function signingKey(seed: Uint8Array): SigningKey {
  return ed25519.utils.getExtendedPublicKey(seed);
}

/** Builds the base point's table now, so that a snapshot holds it. */
export function buildBaseTable(): void {
  Point.BASE.precompute(BASE_WINDOW, false);
}

/** Gives what `ed25519.sign` gives, which derives the public key again for every signature. */
export function sign(message: Uint8Array, { prefix, scalar, pointBytes }: SigningKey): Uint8Array {
  const r = hashToScalar(prefix, message);
  const R = Point.BASE.multiply(r).toBytes();
  const k = hashToScalar(R, pointBytes, message);
  return concatBytes(R, Point.Fn.toBytes(Point.Fn.create(r + k * scalar)));
}

interface Signer {
  bytes: Uint8Array;
  /** Missing if the key is no point, or one of small order. */
  point?: EdwardsPoint;
  goodSignatures: number;
}

/** A table holds over 500 points, which sets the size of this cache. */
const signers = new Cache<Signer>(32);

/** `ed25519.verify` multiplies by the cofactor, and so accepts signatures that gxt refuses. */
export function verify(signature: Uint8Array, message: Uint8Array, verificationKey: string): boolean {
  const signer = signers.get(verificationKey, () => readSigner(fromHex(verificationKey)));
  const R = signature.subarray(0, 32);
  const S = bytesToNumberLE(signature.subarray(32));
  if (!signer.point || S >= Point.Fn.ORDER) return false;

  const k = hashToScalar(R, signer.bytes, message);
  const expected = Point.BASE.multiplyUnsafe(S).subtract(signer.point.multiplyUnsafe(k));
  if (!equalBytes(expected.toBytes(), R) || expected.isSmallOrder()) return false;

  // noble builds the table when the point is next used.
  if (++signer.goodSignatures === USES_BEFORE_TABLE) signer.point.precompute(PEER_WINDOW);
  return true;
}

function readSigner(bytes: Uint8Array): Signer {
  try {
    const point = Point.fromBytes(bytes, false);
    return { bytes, point: point.isSmallOrder() ? undefined : point, goodSignatures: 0 };
  } catch {
    return { bytes, goodSignatures: 0 };
  }
}

function hashToScalar(...parts: Uint8Array[]): bigint {
  return Point.Fn.create(bytesToNumberLE(sha512(concatBytes(...parts))));
}
