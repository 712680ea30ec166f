// libsodium's C functions. A length is 64 bits wide, and so takes two arguments.
import type * as onNoble from "../../core/crypto.js";
import { SODIUM_MAX_MESSAGE, SODIUM_STACK_BOTTOM, SODIUM_STACK_TOP } from "./addresses.js";
import { linked } from "./module.js";

const { functions: c, write, read, clear } = linked("sodium");

const KEY_SIZE = 32;
const SIGNATURE_SIZE = 64;
const TAG_SIZE = 16;
const NULL = 0;

// The arguments go above libsodium's stack.
const FIRST = SODIUM_STACK_TOP;
const SECOND = FIRST + 64;
const MESSAGE = SECOND + 64;

/** Runs `call` with its arguments in place, and leaves nothing of them, or of its work on the stack. */
function withArguments<T>(
  first: Uint8Array,
  second: Uint8Array | undefined,
  message: Uint8Array | undefined,
  call: () => T,
): T {
  const length = message?.length ?? 0;
  if (length > SODIUM_MAX_MESSAGE) throw new RangeError("the message is longer than any record");
  try {
    write(FIRST, first);
    if (second) write(SECOND, second);
    if (message) write(MESSAGE, message);
    return call();
  } finally {
    clear(SODIUM_STACK_BOTTOM, MESSAGE + length + SIGNATURE_SIZE - SODIUM_STACK_BOTTOM);
  }
}

/** What a function that returned `status` has put at `address`. */
function result(status: number, address: number, size: number): Uint8Array | undefined {
  return status === 0 ? read(address, new Uint8Array(size)) : undefined;
}

export const signingKey: typeof onNoble.signingKey = (seed) => {
  const secretKey = withArguments(seed, undefined, undefined, () =>
    result(c.crypto_sign_seed_keypair(SECOND, MESSAGE, FIRST), MESSAGE, 2 * KEY_SIZE),
  )!;
  return {
    publicKey: secretKey.slice(KEY_SIZE),
    sign: (message) =>
      withArguments(secretKey, undefined, message, () =>
        result(c.crypto_sign_detached(SECOND, NULL, MESSAGE, message.length, 0, FIRST), SECOND, SIGNATURE_SIZE),
      )!,
  };
};

export const verify: typeof onNoble.verify = (signature, message, publicKey) =>
  withArguments(
    signature,
    publicKey,
    message,
    () => c.crypto_sign_verify_detached(FIRST, MESSAGE, message.length, 0, SECOND) === 0,
  );

export const exchangeKey: typeof onNoble.exchangeKey = (secret) =>
  withArguments(secret, undefined, undefined, () =>
    result(c.crypto_scalarmult_base(MESSAGE, FIRST), MESSAGE, KEY_SIZE),
  )!;

export const sharedSecret: typeof onNoble.sharedSecret = (secret, publicKey) =>
  withArguments(secret, publicKey, undefined, () =>
    result(c.crypto_scalarmult(MESSAGE, FIRST, SECOND), MESSAGE, KEY_SIZE),
  );

export const seal: typeof onNoble.seal = (key, nonce, plaintext) =>
  withArguments(key, nonce, plaintext, () => {
    const status = c.crypto_aead_xchacha20poly1305_ietf_encrypt(
      MESSAGE,
      NULL,
      MESSAGE,
      plaintext.length,
      0,
      NULL,
      0,
      0,
      NULL,
      SECOND,
      FIRST,
    );
    return result(status, MESSAGE, plaintext.length + TAG_SIZE)!;
  });

export const open: typeof onNoble.open = (key, nonce, ciphertext) =>
  withArguments(key, nonce, ciphertext, () => {
    const status = c.crypto_aead_xchacha20poly1305_ietf_decrypt(
      MESSAGE,
      NULL,
      NULL,
      MESSAGE,
      ciphertext.length,
      0,
      NULL,
      0,
      0,
      SECOND,
      FIRST,
    );
    return result(status, MESSAGE, ciphertext.length - TAG_SIZE);
  });
