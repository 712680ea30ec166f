import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { BlockWriter } from "../src/codec/zstd/block-write.js";
import { Output } from "../src/codec/output.js";
import { compress, decompress } from "../src/codec/zstd.js";
import { check } from "./support/arbitraries.js";
import { block } from "./support/hostile.js";
import { hex, libzstd } from "./support/reference.js";
import { gameOrder, mixedBytes, randomBytes, randomText } from "./support/samples.js";

const LIMIT = 131_072;
const frameOf = (...parts) =>
  Buffer.concat(["28b52ffd", ...parts].map((part) => (typeof part === "string" ? Buffer.from(part, "hex") : part)));
const same = (actual, expected) => assert.equal(Buffer.compare(actual, expected), 0);

function checkEncoder(data) {
  const frame = compress(data);
  same(libzstd.decompress(frame), data);
  same(decompress(frame, LIMIT), data);
  return frame;
}

/** Frequencies that double, which call for codes longer than the format's 11 bits. */
const skewed = Buffer.from(
  randomBytes(4 * 60_000, "skew")
    .map((_, at, all) => (at % 4 ? 0 : Math.clz32(all.readUInt32LE(at))))
    .filter((_, at) => at % 4 === 0),
);

const SAMPLES = {
  empty: Buffer.alloc(0),
  "one byte": Buffer.of(7),
  "one repeated byte": Buffer.alloc(LIMIT, "a"),
  "random bytes": randomBytes(LIMIT, 1),
  hex: Buffer.from(hex(randomBytes(30_000, 2))),
  "repeated hex": Buffer.from(hex(randomBytes(500, 3)).repeat(20)),
  "hex without zeros": Buffer.from("abcdef123".repeat(900)),
  base64: Buffer.from(randomText(20_000)),
  JSON: Buffer.from(JSON.stringify(gameOrder(300))),
  "two symbols": randomBytes(5000, 4).map((byte) => byte & 1),
  "128 equal symbols": randomBytes(9000, 5).map((byte) => byte & 127),
  skewed,
};

for (const [name, data] of Object.entries(SAMPLES)) {
  test(`libzstd reads our frame of ${name}, and we read its frames at every level`, () => {
    checkEncoder(data);
    for (let level = -3; level <= 22; level++) same(decompress(libzstd.compress(data, level), LIMIT), data);
  });
}

test("sequence counts of one, two and three bytes pass both ways", () => {
  for (const count of [127, 128, 0x7eff, 0x7f00, 0x8001]) {
    const data = Buffer.alloc(1 + 3 * count);
    const matches = Array.from({ length: count }, (_, index) => ({
      start: 1 + 3 * index,
      end: 4 + 3 * index,
      offset: 1,
    }));
    const output = new Output(0);
    new BlockWriter(data, matches).writeAll(output, [data.length]);
    const frame = frameOf("0038", output.bytes.subarray(0, output.length));
    assert.ok(frame.length < data.length / 2);
    same(libzstd.decompress(frame), data);
    same(decompress(frame, LIMIT), data);
  }
});

test("mixed data passes both ways", () => {
  const sizes = fc.oneof(fc.nat(300), fc.nat(3000), fc.nat(40_000));
  const property = fc.property(sizes, fc.nat(), fc.integer({ min: 1, max: 19 }), (size, seed, level) => {
    const data = mixedBytes(size, seed);
    checkEncoder(data);
    same(decompress(libzstd.compress(data, level), LIMIT), data);
  });
  check(property, 300);
});

test("frames are at most 2% longer than libzstd's at level 3", () => {
  for (const name of [
    "hex",
    "repeated hex",
    "hex without zeros",
    "base64",
    "JSON",
    "random bytes",
    "one repeated byte",
  ]) {
    const [ours, theirs] = [compress(SAMPLES[name]).length, libzstd.compress(SAMPLES[name]).length];
    assert.ok(ours <= theirs * 1.02, `${name}: ${ours} against ${theirs}`);
  }
});

test("a checksum is checked", () => {
  const content = block(0, Buffer.from("abc"), { last: true });
  same(decompress(frameOf("0400", content, "990977ad"), LIMIT), Buffer.from("abc"));
  assert.throws(() => decompress(frameOf("0400", content, "990977ae"), LIMIT), { code: "decompress error" });
});

test("the limit is exact, and so is the largest window", () => {
  const data = Buffer.alloc(2000, "ab");
  same(decompress(compress(data), 2000), data);
  assert.throws(() => decompress(compress(data), 1999), { code: "too large" });
  assert.equal(decompress(frameOf("0068010000"), LIMIT).length, 0);
  assert.throws(() => decompress(frameOf("0069010000"), LIMIT), { code: "too large" });
});

test("every cut of a frame is refused", () => {
  const frame = libzstd.compress(Buffer.from(JSON.stringify(gameOrder(5))));
  for (let length = 0; length < frame.length; length++) {
    assert.throws(() => decompress(frame.subarray(0, length), LIMIT), { code: "decompress error" });
  }
});

test("malformed frames are refused, each for its own cause", () => {
  const compressed = (digits) => frameOf("0000", block(2, Buffer.from(digits, "hex"), { last: true }));
  for (const [frame, cause] of [
    [frameOf("0100", "07", "010000"), /dictionary/],
    [frameOf("0800", "010000"), /reserved bit/],
    [frameOf("2005", "010000"), /wrong size/],
    [frameOf("0000", "070000"), /bad header/],
    [frameOf("0000", block(1, Buffer.of(0), { last: true, size: 1025 })), /longer than the frame allows/],
    [frameOf("0000", "010000", "00"), /more than one/],
    [compressed("1340000100"), /Huffman table that was never given/],
    [compressed("0001fc01"), /sequence table that was never given/],
    [compressed("000154000300" + "08"), /starts before the data/],
    [compressed("000154050000" + "01"), /more literals/],
    [compressed("000000"), /left over/],
  ]) {
    assert.throws(() => decompress(frame, LIMIT), { code: "decompress error", message: cause });
  }
});
