import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { readJson, readJsonFields } from "../src/codec/json-read.js";
import { writeJson } from "../src/codec/json-write.js";
import { check, values } from "./support/arbitraries.js";

const read = (text) => readJson(text, 10_000);

test("any value comes back, compact or indented", () => {
  check(
    fc.property(values(), fc.constantFrom("", "  "), (value, indent) =>
      assert.deepEqual(read(writeJson(value, indent)), value),
    ),
    500,
  );
});

test("indenting matches JSON.stringify", () => {
  const plain = { a: [1, [], {}, { b: "c" }], d: null };
  assert.equal(writeJson(read(JSON.stringify(plain)), "  "), JSON.stringify(plain, null, 2));
});

test("integers stay integers, and every other number is a float", () => {
  for (const [input, output] of [
    ["18446744073709551615", "18446744073709551615"],
    ["-9223372036854775808", "-9223372036854775808"],
    ["9007199254740993", "9007199254740993"],
    ["18446744073709551616", "1.8446744073709552e19"],
    ["-9223372036854775809", "-9.223372036854776e18"],
    ["1.0", "1.0"],
    ["1E+2", "100.0"],
    ["-0", "-0.0"],
    ["1e-400", "0.0"],
    ["0.00001", "0.00001"],
    ["0.000001", "1e-6"],
    ["1e15", "1000000000000000.0"],
    ["1e16", "1e16"],
  ]) {
    assert.equal(writeJson(read(input)), output);
  }
});

test("of a repeated key the last wins, and __proto__ is a key", () => {
  assert.equal(writeJson(read('{"a":1,"__proto__":{"b":2},"a":3}')), '{"a":3,"__proto__":{"b":2}}');
});

test("what is not JSON is refused, in an ignored field too", () => {
  const texts = [
    "",
    "01",
    "-",
    "1.",
    ".5",
    "1e",
    "+1",
    "[1,]",
    "[1 2]",
    '{"a"}',
    '{"a":1,}',
    "{a:1}",
    "[}",
    '"\\x"',
    '"\n"',
    '"a',
    "tru",
    "NaN",
    "1 1",
    "\u00a01",
  ];
  for (const text of texts) {
    assert.throws(() => read(text), { code: "json error" }, text);
    assert.throws(() => readJsonFields(`{"ignored":${text}}`, { names: [] }, 10), { code: "json error" }, text);
  }
});

test("what has no form on the wire is refused", () => {
  for (const text of ["1e400", "-1e400", '"\\ud800"', '"\\udc00\\ud800"', '{"\\udfff":1}'])
    assert.throws(() => read(text), { code: "json error" });
});

test("an ignored field may be of any depth and size", () => {
  const deep = '[{"a":'.repeat(5000) + "1e400" + "}]".repeat(5000);
  assert.deepEqual(readJsonFields(`{"ignored":${deep},"kept":1}`, { names: ["kept"] }, 1), new Map([["kept", 1]]));
});

test("126 levels are read and 127 are too deep", () => {
  const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);
  assert.equal(writeJson(read(nested(126))), nested(126));
  assert.throws(() => read(nested(127)), { code: "too deep" });
});
