import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { decodeBase58, encodeBase58 } from "../src/codec/base58.js";
import { divide, product } from "../src/codec/base58/big-integer.js";
import { check } from "./support/arbitraries.js";
import { hex, toBase58 } from "./support/reference.js";
import { randomBytes } from "./support/samples.js";

test("bytes come back, leading zeros included", () => {
  const bytes = fc
    .tuple(fc.nat(3), fc.uint8Array({ maxLength: 300, size: "max" }))
    .map(([zeros, rest]) => Buffer.concat([Buffer.alloc(zeros), rest]));
  check(fc.property(bytes, (input) => assert.equal(hex(decodeBase58(encodeBase58(input))), hex(input))));
  assert.equal(encodeBase58(Uint8Array.of(0, 0, 57, 255)), "115Qz");
  assert.equal(encodeBase58(new Uint8Array(0)), "");
});

test("every length agrees with the schoolbook method", () => {
  for (const length of [...Array(200).keys(), 749, 750, 751, 6000, 30_000]) {
    for (const rest of [randomBytes(length, length), Buffer.alloc(length), Buffer.alloc(length, 255)]) {
      const bytes = Buffer.concat([Buffer.of(1 + (length % 255)), rest]);
      const text = toBase58(bytes);
      assert.equal(encodeBase58(bytes), text);
      assert.equal(hex(decodeBase58(text)), hex(bytes));
    }
  }
});

test("characters outside the alphabet are a decode error", () => {
  for (const stray of ["0", "O", "I", "l", " ", "é"])
    assert.throws(() => decodeBase58(`2${stray}2`), { code: "decode error" });
});

test("long products and quotients are those of the engine", () => {
  const number = (bits, seed) =>
    [
      1n << BigInt(bits - 1),
      (1n << BigInt(bits)) - 1n,
      BigInt.asUintN(bits - 1, BigInt(`0x${hex(randomBytes(bits, seed))}`)) | (1n << BigInt(bits - 1)),
    ][seed % 3];
  const length = fc.integer({ min: 2, max: 60_000 });
  const property = fc.property(length, length, fc.nat(), fc.nat(), (aBits, bBits, aSeed, bSeed) => {
    const [a, b] = [number(aBits, aSeed), number(bBits, bSeed)];
    assert.ok(product(a, aBits, b, bBits) === a * b);
    for (const rest of [0n, b - 1n])
      assert.ok(divide(a * b + rest, aBits, b, bBits).every((part, index) => part === [a, rest][index]));
  });
  check(property, 150);
});
