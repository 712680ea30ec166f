import assert from "node:assert/strict";
import { test } from "node:test";
import { Cache } from "../src/core/cache.js";

/** The keys for which the cache had to compute. */
function misses(cache, keys) {
  const computed = [];
  for (const key of keys) cache.get(key, () => computed.push(key));
  return computed;
}

test("the least recently used entry goes first", () => {
  assert.deepEqual(misses(new Cache(2), ["a", "b", "a", "c", "a", "b"]), ["a", "b", "c", "b"]);
});

test("a long key takes the room of several, and one too long for the cache displaces nothing", () => {
  const [long, vast] = ["x".repeat(1024), "x".repeat(1025)];
  assert.deepEqual(misses(new Cache(2), ["a", long, "a"]), ["a", long, "a"]);
  assert.deepEqual(misses(new Cache(2), ["a", vast, vast, "a"]), ["a", vast, vast]);
});

test("a failure is not remembered", () => {
  const cache = new Cache(2);
  assert.throws(() => cache.get("a", () => assert.fail()));
  assert.deepEqual(misses(cache, ["a"]), ["a"]);
});
