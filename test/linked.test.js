// src/plugin/linked on the very wasm that the build links, against the values that the RFCs publish.
import assert from "node:assert/strict";
import { test } from "node:test";
import { packagedModules } from "../scripts/packaged-modules.js";
import { hex } from "./support/reference.js";

function instantiate({ wasm, functions }) {
  const module = new WebAssembly.Module(wasm);
  const imports = {};
  for (const { module: from, name } of WebAssembly.Module.imports(module))
    (imports[from] ??= {})[name] = () => assert.fail("the plugin gives this module no imports");
  const { exports } = new WebAssembly.Instance(module, imports);
  const memory = () => new Uint8Array(Object.values(exports).find((each) => each instanceof WebAssembly.Memory).buffer);
  return {
    functions: Object.fromEntries(Object.entries(functions).map(([called, name]) => [called, exports[name]])),
    write: (address, bytes) => memory().set(bytes, address),
    read: (address, bytes) => (bytes.set(memory().subarray(address, address + bytes.length)), bytes),
    clear: (address, size) => memory().fill(0, address, address + size),
  };
}

globalThis.Host = { linked: Object.fromEntries(packagedModules().map((each) => [each.name, instantiate(each)])) };
const sodium = await import("../src/plugin/linked/sodium.js");
const bytes = (digits) => new Uint8Array(Buffer.from(digits, "hex"));

test("Ed25519 gives the values of RFC 8032, section 7.1", () => {
  for (const [seed, publicKey, message, signature] of [
    [
      "9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60",
      "d75a980182b10ab7d54bfed3c964073a0ee172f3daa62325af021a68f707511a",
      "",
      "e5564300c360ac729086e2cc806e828a84877f1eb8e5d974d873e065224901555fb8821590a33bacc61e39701cf9b46bd25bf5f0595bbe24655141438e7a100b",
    ],
    [
      "4ccd089b28ff96da9db6c346ec114e0f5b8a319f35aba624da8cf6ed4fb8a6fb",
      "3d4017c3e843895a92b70aa74d1b7ebc9c982ccf2ec4968cc0cd55f12af4660c",
      "72",
      "92a009a9f0d4cab8720e820b5f642540a2b27b5416503f8fb3762223ebdb69da085ac1e43e15996e458f3613d0f11d8c387b2eaeb4302aeeb00d291612bb0c00",
    ],
  ]) {
    const key = sodium.signingKey(bytes(seed));
    assert.deepEqual([hex(key.publicKey), hex(key.sign(bytes(message)))], [publicKey, signature]);
    assert.equal(sodium.verify(bytes(signature), bytes(message), bytes(publicKey)), true);
    assert.equal(sodium.verify(bytes(signature), bytes(`${message}00`), bytes(publicKey)), false);
  }
});

test("X25519 gives the values of RFC 7748, sections 5.2 and 6.1", () => {
  const shared = (secret, publicKey) => hex(sodium.sharedSecret(bytes(secret), bytes(publicKey)));
  assert.equal(
    shared(
      "a546e36bf0527c9d3b16154b82465edd62144c0ac1fc5a18506a2244ba449ac4",
      "e6db6867583030db3594c1a424b15f7c726624ec26b3353b10a903a6d0ab1c4c",
    ),
    "c3da55379de9c6908e94ea4df28d084f32eccf03491c71f754b4075577a28552",
  );
  const secret = "77076d0a7318a57d3c16c17251b26645df4c2f87ebc0992ab177fba51db92c2a";
  assert.equal(
    hex(sodium.exchangeKey(bytes(secret))),
    "8520f0098930a754748b7ddcb43ef75a0dbf3a0d26381af4eba4a98eaa9b4e6a",
  );
  assert.equal(
    shared(secret, "de9edb7d7b7dc1b4d35b61c2ece435373f8343c85b78674dadfc7e146f882b4f"),
    "4a5d9d5ba4ce2de1728e3bf480350f25e07e21c947d19e3376f09b3c1e161742",
  );
});
