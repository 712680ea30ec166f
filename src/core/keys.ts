import { fromHex, toHex } from "../codec/hex.js";
import { GxtError } from "../error.js";
import { Cache } from "./cache.js";
import { exchangeKey, keyDeriver, sharedSecret, type SigningKey, signingKey } from "./crypto.js";

export const KEY_SIZE = 32;

const deriveEncryptionSecret = keyDeriver("GXT-ENC-X25519-FROM-ED25519");
const deriveCipherKey = keyDeriver("GXT-ENC-XCHACHA20POLY1305");

/** Someone's two public keys, in lower-case hex. */
export interface Peer {
  verificationKey: string;
  encryptionKey: string;
}

/** All that derives from a seed. */
export interface Identity extends Peer {
  signingKey: SigningKey;
  encryptionSecret: Uint8Array;
}

export function identityFromSeed(seed: Uint8Array): Identity {
  const signing = signingKey(seed);
  const encryptionSecret = deriveEncryptionSecret(seed);
  return {
    verificationKey: toHex(signing.publicKey),
    encryptionKey: toHex(exchangeKey(encryptionSecret)),
    signingKey: signing,
    encryptionSecret,
  };
}

/** Anyone can put another's encryption key into a record, so both keys must match. */
export function samePeer(a: Peer, b: Peer): boolean {
  return a.verificationKey === b.verificationKey && a.encryptionKey === b.encryptionKey;
}

/** A peer as 128 hex digits. */
export function bothKeys({ verificationKey, encryptionKey }: Peer): string {
  return verificationKey + encryptionKey;
}

export function peerOfKeys(keys: string): Peer {
  return { verificationKey: keys.slice(0, 2 * KEY_SIZE), encryptionKey: keys.slice(2 * KEY_SIZE) };
}

const cipherKeys = new Cache<Uint8Array>(256);

/** The key that `identity` and `peer` share, the same in both directions. */
export function cipherKey(identity: Identity, peer: Peer): Uint8Array {
  // An identity's public key is always derived from its secret, and so stands for it.
  return cipherKeys.get(identity.encryptionKey + peer.encryptionKey, () => {
    const shared = sharedSecret(identity.encryptionSecret, fromHex(peer.encryptionKey));
    if (!shared)
      throw new GxtError("weak key", "the other side's encryption key has low order, so anyone could read the message");
    return deriveCipherKey(shared);
  });
}
