// core/crypto.ts on libsodium and BLAKE3's C code. A test holds the two equal.
import type * as onNoble from "../../core/crypto.js";

export { hash, keyDeriver } from "./blake3.js";
export { exchangeKey, open, seal, sharedSecret, signingKey, verify } from "./sodium.js";

/** libsodium's tables are constants. */
export const prepare: typeof onNoble.prepare = () => {};
