import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { readJsonFields, readPlainJson } from "../src/codec/json-read.js";
import { check } from "./support/arbitraries.js";

const accepts = (read) => {
  try {
    return (read(), true);
  } catch {
    return false;
  }
};

const value = fc.jsonValue({ stringUnit: "grapheme" });

test("an unread field is stepped over exactly, whatever characters it holds", () => {
  const property = fc.property(value, value, fc.nat(2), (skipped, deferred, indent) => {
    const text = JSON.stringify({ a: skipped, b: [deferred], c: [skipped], last: 7 }, null, indent);
    const fields = readJsonFields(text, { names: ["b", "last"], deferred: ["b"] }, 1e6);
    assert.equal(JSON.stringify(JSON.parse(fields.get("b").text)), JSON.stringify([deferred]));
    assert.equal(fields.get("last"), 7);
  });
  check(property, 300);
});

test("an unread field must be JSON all the same", () => {
  const insert = fc.constantFrom(...'{}[]",:\\0-.eu \n\u0001é', "");
  const property = fc.property(value, fc.nat(), fc.nat(1), insert, (given, place, dropped, character) => {
    const sound = JSON.stringify([given]);
    const at = place % sound.length;
    const text = `{"x":[${sound.slice(0, at)}${character}${sound.slice(at + dropped)}]}`;
    assert.equal(
      accepts(() => readJsonFields(text, { names: [] }, 1e6)),
      accepts(() => JSON.parse(text)),
      text,
    );
  });
  check(property, 2000);
});

test("plain reading keeps long integers, and refuses deep nesting", () => {
  assert.deepEqual(readPlainJson('{"a":18446744073709551615,"b":[1]}', 99), { a: 2n ** 64n - 1n, b: [1] });
  assert.throws(() => readPlainJson("[".repeat(9999) + "]".repeat(9999), 1e6), { code: "too deep" });
});

test("a string with many quotes in it is read exactly, at any depth and before a fault", () => {
  const property = fc.property(value, fc.nat(6), (inner, depth) => {
    const long = JSON.stringify([inner, ...Array(40).fill("é\\😀")]);
    const text = `{"a":${JSON.stringify(long)},"b":${"[".repeat(depth)}${JSON.stringify(long)}${"]".repeat(depth)}}`;
    const fields = readJsonFields(text, {}, 1e6);
    assert.deepEqual([fields.get("a"), [fields.get("b")].flat(9)[0]], [long, long]);
    assert.throws(() => readJsonFields(`${text}x`, {}, 1e6), { message: new RegExp(`character ${text.length + 1}$`) });
  });
  check(property, 100);
});
