// libsodium and BLAKE3 as wasm, out of their npm packages.
import { readFileSync } from "node:fs";
import { SODIUM_PAGES } from "../src/plugin/linked/addresses.js";
import type { ModuleToLink } from "../toolchain/linked.js";

const SODIUM_FUNCTIONS = [
  "crypto_sign_seed_keypair",
  "crypto_sign_detached",
  "crypto_sign_verify_detached",
  "crypto_scalarmult",
  "crypto_scalarmult_base",
  "crypto_aead_xchacha20poly1305_ietf_encrypt",
  "crypto_aead_xchacha20poly1305_ietf_decrypt",
];
const BLAKE3_FUNCTIONS = ["Hash_GetBuffer", "Hash_GetState", "Hash_Init", "Hash_Update", "Hash_Final"];

/** Both packages hold their wasm as base64 inside a loader. */
function loaderOf(specifier: string): { text: string; wasm: Uint8Array } {
  const text = readFileSync(new URL(import.meta.resolve(specifier)), "utf8");
  return { text, wasm: Buffer.from(/"(AGFzbQ[\w+/=]+)"/.exec(text)![1], "base64") };
}

export function packagedModules(): [sodium: ModuleToLink, blake3: ModuleToLink] {
  const sodium = loaderOf("libsodium");
  const blake3 = loaderOf("hash-wasm/dist/blake3.umd.min.js");
  // libsodium's exports have short names, which the loader maps the C names to.
  const shortName = (name: string): string => new RegExp(`\\._${name}=\\w+\\.([\\w$]+)`).exec(sodium.text)![1];
  return [
    {
      name: "sodium",
      wasm: sodium.wasm,
      pages: SODIUM_PAGES,
      functions: Object.fromEntries(SODIUM_FUNCTIONS.map((name) => [name, shortName(name)])),
    },
    {
      name: "blake3",
      wasm: blake3.wasm,
      functions: Object.fromEntries(BLAKE3_FUNCTIONS.map((name) => [name, name])),
    },
  ];
}
