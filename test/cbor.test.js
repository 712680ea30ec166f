import assert from "node:assert/strict";
import { test } from "node:test";
import * as cborg from "cborg";
import fc from "fast-check";
import { readCbor } from "../src/codec/cbor-read.js";
import { writeCbor } from "../src/codec/cbor-write.js";
import { readJson } from "../src/codec/json-read.js";
import { writeJson } from "../src/codec/json-write.js";
import { Float } from "../src/codec/value.js";
import { check, floats, values } from "./support/arbitraries.js";
import { hex } from "./support/reference.js";

const read = (digits) => readCbor(Buffer.from(digits, "hex"));

function forCborg(value) {
  if (value instanceof Float) return value.value;
  if (Array.isArray(value)) return value.map(forCborg);
  return value instanceof Map ? new Map([...value].map(([key, item]) => [key, forCborg(item)])) : value;
}

test("any value comes back", () => {
  check(
    fc.property(values(), (value) => assert.deepEqual(readCbor(writeCbor(value)), value)),
    500,
  );
});

test("the bytes are those of another library's canonical CBOR", () => {
  // cborg writes whole floats as integers, and takes the long way for subnormal halves.
  const comparable = floats.filter((number) => !Number.isInteger(number) && Math.abs(number) >= 2 ** -14);
  check(
    fc.property(values(comparable), (value) => assert.equal(hex(writeCbor(value)), hex(cborg.encode(forCborg(value))))),
    500,
  );
});

test("every finite 16-bit float is read as another library reads it, and written in 16 bits", () => {
  for (let bits = 0; bits < 0x10000; bits++) {
    if ((bits & 0x7c00) === 0x7c00) continue;
    const bytes = Buffer.of(0xf9, bits >> 8, bits & 0xff);
    const float = readCbor(bytes);
    assert.equal(float.value, cborg.decode(bytes));
    assert.equal(hex(writeCbor(float)), hex(bytes));
  }
});

test("keys are ordered by UTF-8 length, then by bytes", () => {
  const value = readJson('{"😀":0,"\uffffa":0,"é":0,"zz":0,"b":0,"10":0,"":0}', 99);
  assert.deepEqual([...readCbor(writeCbor(value)).keys()], ["", "b", "10", "zz", "é", "\uffffa", "😀"]);
});

test("long and indefinite forms are read", () => {
  for (const [digits, json] of [
    ["1b0000000000000001", "1"],
    ["3b001fffffffffffff", "-9007199254740992"],
    ["fb3ff0000000000000", "1.0"],
    ["9f01ff", "[1]"],
    ["bf616201616102ff", '{"a":2,"b":1}'],
    ["7f6161780162ff", '"ab"'],
    ["a2616101616102", '{"a":2}'],
    ["63efbbbf", '"\ufeff"'],
  ]) {
    assert.equal(writeJson(read(digits)), json);
  }
});

test("what JSON cannot hold, or is malformed, is a cbor error", () => {
  const notJson = [
    "4100",
    "c101",
    "a10101",
    "f97e00",
    "f97c00",
    "f7",
    "f820",
    "62c328",
    "63eda080",
    "3bffffffffffffffff",
  ];
  const malformed = [
    "",
    "18",
    "1c",
    "1f",
    "ff",
    "8201",
    "9f01",
    "bf6161ff",
    "7f7fffff",
    "7f01ff",
    "0101",
    "9affffffff",
    "7b7fffffffffffffff",
  ];
  for (const digits of [...notJson, ...malformed]) assert.throws(() => read(digits), { code: "cbor error" }, digits);
});
