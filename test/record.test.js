import assert from "node:assert/strict";
import { test } from "node:test";
import { ed25519 } from "@noble/curves/ed25519.js";
import { sha512 } from "@noble/hashes/sha2.js";
import fc from "fast-check";
import { signingKey, verify } from "../src/core/crypto.js";
import { decryptMessage, encryptMessage, ERROR_CODES, makeIdCard, verifyMessage } from "../src/library/index.js";
import { check } from "./support/arbitraries.js";
import {
  buyer,
  fieldsOf,
  hex,
  LOW_ORDER_KEYS,
  recordOf,
  seller,
  stranger,
  tokenOfFields,
  tokenOfRecord,
  withField,
} from "./support/reference.js";

const PARENT = "ab".repeat(32);
const message = encryptMessage(seller.key, buyer.card, { gold: 5 }, { parent: PARENT });

test("changing any byte of a record gives a known error or the same envelope", () => {
  for (const token of [seller.key, makeIdCard(seller.key, { name: "seller", level: 1.5 }), message]) {
    const record = recordOf(token);
    const envelope = verifyMessage(token);
    const change = (at, flip) => {
      const changed = tokenOfRecord(record.with(at, record[at] ^ flip), token.slice(0, 4));
      let result;
      try {
        result = verifyMessage(changed);
      } catch (error) {
        return assert.ok(ERROR_CODES.includes(error.code), error.message);
      }
      assert.deepEqual(result, envelope);
    };
    for (let at = 0; at < record.length; at++) change(at, 1);
    check(
      fc.property(fc.nat(record.length - 1), fc.oneof(fc.constant(0x20), fc.integer({ min: 1, max: 255 })), change),
      300,
    );
  }
});

test("hex is read in either case and given out in lower case", () => {
  const shouted = fieldsOf(message).map((field) => (typeof field === "string" ? field.toUpperCase() : field));
  assert.deepEqual(verifyMessage(tokenOfFields(shouted)), verifyMessage(message));
  assert.equal(verifyMessage(encryptMessage(seller.key, buyer.card, 1, PARENT.toUpperCase())).parent, PARENT);
});

test("signatures are the ones that noble's own sign makes", () => {
  const property = fc.property(fc.uint8Array({ minLength: 32, maxLength: 32 }), fc.uint8Array(), (seed, bytes) => {
    assert.equal(hex(signingKey(seed).sign(bytes)), hex(ed25519.sign(bytes, seed)));
  });
  check(property, 30);
});

test("a signature whose R has small order is refused, though its equation holds", () => {
  const { Fn, ZERO } = ed25519.Point;
  const { scalar, pointBytes } = ed25519.utils.getExtendedPublicKey(seller.seed);
  const text = Buffer.from("GXT");
  const k = Fn.create(BigInt(`0x${hex(sha512(Buffer.concat([ZERO.toBytes(), pointBytes, text])).reverse())}`));
  const signature = Buffer.concat([ZERO.toBytes(), Fn.toBytes(Fn.mul(k, scalar))]);
  assert.ok(ed25519.verify(signature, text, pointBytes));
  assert.equal(verify(signature, text, pointBytes), false);
});

test("a record or box of the wrong shape is refused", () => {
  const box = seller.box(buyer, Buffer.of(1));
  const boxed = (change) => seller.sign("gxm:", { ...box, ...change });
  const sealed = (change) => boxed({ enc: { ...box.enc, ...change } });
  for (const [token, code] of [
    [tokenOfFields({ version: 4 }), "invalid record"],
    [withField(message, 0, "4"), "invalid record"],
    [withField(message, 0, 1), "unsupported version"],
    [withField(message, 1, 7), "invalid record"],
    [withField(message, 2, "zz".repeat(32)), "bad hex"],
    [withField(message, 4, "abcd"), "invalid hex size"],
    [withField(message, 4, null), "invalid record"],
    [withField(seller.card, 4, PARENT), "invalid record"],
    [`gxt:${message.slice(4)}`, "invalid record"],
    [`gxk:${seller.card.slice(4)}`, "invalid record"],
    [seller.sign("gxi:", null, { version: 2, kind: "id" }), "invalid record"],
    [seller.sign("gxt:", null, { version: 2, kind: "coin" }), "unknown payload kind"],
    [seller.sign("gxk:", [...seller.seed], { encryptionKey: stranger.encryptionKey }), "invalid record"],
    [boxed({ to: "ab" }), "invalid record"],
    [boxed({ parent: null }), "invalid record"],
    [boxed({ parent: PARENT }), "invalid parent"],
    [sealed({ n24: "00" }), "invalid record"],
    [sealed({ ct: "00".repeat(15) }), "invalid record"],
    [sealed({ ct: `${box.enc.ct}0` }), "invalid record"],
  ]) {
    assert.throws(() => verifyMessage(token), { code });
  }
});

test("every low-order encryption key is a weak key, in both directions", () => {
  for (const encryptionKey of LOW_ORDER_KEYS) {
    assert.throws(() => encryptMessage(buyer.key, seller.sign("gxi:", null, { encryptionKey }), 1), {
      code: "weak key",
    });
    assert.throws(
      () => decryptMessage(seller.sign("gxm:", seller.box(buyer, Buffer.of(1)), { encryptionKey }), buyer.key),
      { code: "weak key" },
    );
  }
});

test("a plaintext that JSON cannot hold is a cbor error", () => {
  assert.throws(() => decryptMessage(seller.send(buyer, Buffer.of(1)), buyer.key), { code: "cbor error" });
});
