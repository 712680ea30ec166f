import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { mapOf, TextMap } from "../src/codec/text-map.js";
import { check } from "./support/arbitraries.js";
import { collidingKeys } from "./support/samples.js";

test("it holds what a Map holds, in the same order", () => {
  const entries = fc.array(fc.tuple(fc.string({ maxLength: 2, unit: "binary" }), fc.nat()), {
    maxLength: 600,
    size: "max",
  });
  const property = fc.property(entries, fc.string({ maxLength: 2 }), (given, other) => {
    const [ours, theirs] = [new TextMap(given), new Map(given)];
    assert.deepEqual([[...ours], ours.size], [[...theirs], theirs.size]);
    for (const key of [...theirs.keys(), other])
      assert.deepEqual([ours.get(key), ours.has(key)], [theirs.get(key), theirs.has(key)]);
  });
  check(property, 100);
});

test("no hash table holds more than 64 of a stranger's keys", () => {
  const { buckets } = mapOf(collidingKeys(3000).map((key) => [key, 0]));
  assert.ok(buckets.length > 1 && buckets.every(({ size }) => size <= 64));
});
