// Inputs built to cost time or memory, each with the phrases that may answer it.
import { buyer, libzstd, seller, stranger, tokenOfFrame, tokenOfRecord } from "./reference.js";
import { randomDigits, randomText } from "./samples.js";

const bytes = (...parts) =>
  Buffer.concat(parts.map((part) => (typeof part === "string" ? Buffer.from(part, "hex") : part)));
const HEADER = "28b52ffd0058";

export function block(type, content, { last = false, size = content.length } = {}) {
  const header = Buffer.alloc(3);
  header.writeUIntLE((size << 3) | (type << 1) | Number(last), 0, 3);
  return bytes(header, content);
}

const END = block(0, bytes(), { last: true });
const repeated = (count, part) => bytes(...Array(count).fill(part));
const frame = (...blocks) => tokenOfFrame(bytes(HEADER, ...blocks, END));

/** One literal, then `count` matches of 65,539 bytes that cost two bytes each. */
const longMatches = (count) =>
  block(2, bytes("0841", Buffer.from([count]), "54", "000034", Buffer.alloc(2 * count), "01"));
/** One match under three described tables of the finest size. */
const fineTables = block(2, bytes("00", "01a8", "f43f", "f31f", "f43f", "00000004"));

/** A record that is right up to its payload, which is given as CBOR. */
function recordAround(payload) {
  const key = bytes("7840", Buffer.from(seller.verificationKey));
  return tokenOfRecord(bytes("8704", key, key, payload, "60", key, "7880", Buffer.alloc(128, "0")), "gxi:");
}

const BROKEN = ["too large", "decompress error"];
/** Slow to make, so made once. */
let manyMessages;

export function hostileInputs() {
  const verify = (name, input, ...errors) => ({ name, call: "verify_message", input, errors });
  const card = (name, meta, ...errors) => ({
    name,
    call: "make_id_card",
    input: `{"key":"${seller.key}",${meta}}`,
    errors,
  });
  const open = (name, message, ...errors) => ({
    name,
    call: "decrypt_message",
    input: JSON.stringify({ message, key: buyer.key }),
    errors,
  });
  const compact = (plaintext) => seller.sign("gxm:", seller.box(buyer, plaintext));
  const message = seller.send(buyer, "hello");
  const long = seller.send(buyer, randomText(30_000));
  const runs = (count, length) =>
    Array.from({ length: count }, (_, seed) => randomDigits(length(seed), seed)).join(" | ");
  const forOthers = (manyMessages ??= Array.from({ length: 2000 }, (_, payload) => seller.send(stranger, payload)).join(
    "\n",
  ));
  const emptyMaps = (count) => bytes("99", count.toString(16), "a0".repeat(count));
  return [
    verify("a zstd bomb", frame(repeated(800, block(1, bytes("00"), { size: 131072 }))), "too large"),
    verify("a 2 GB window", tokenOfFrame(bytes("28b52ffd00a8", END)), "too large"),
    verify("a content size of 2^60", tokenOfFrame(bytes("28b52ffde00000000000000010", END)), "too large"),
    verify("oversized matches", frame(block(0, Buffer.alloc(8)), longMatches(100)), "too large"),
    verify("a second frame", tokenOfFrame(bytes(libzstd.compress(bytes("00")), HEADER, END)), "decompress error"),
    verify("16,000 one-byte blocks", frame(repeated(16000, block(0, bytes("00")))), "cbor error"),
    verify(
      "4,000 blocks with tables of their own",
      frame(block(0, Buffer.alloc(8)), repeated(4000, fineTables)),
      "too large",
    ),
    verify("a 900,000-character token", `gxm:${"8".repeat(900_000)}`, "too large"),
    verify("a million characters of prefixes", "gxm:".repeat(250_000), "too large"),
    verify("a million characters of wrapped fragments", `gxm:${"8\n".repeat(499_000)}`, "too large"),
    verify("a million characters of cut-off tokens", `${message.slice(0, 96)}\r\n> `.repeat(10_000), "too large"),
    verify("a million characters of prose", "going, going, gone ".repeat(52_000), "bad prefix"),
    verify("a prefix and a million spaces", `gxm:${" ".repeat(1_000_000)}`, "decode error"),
    verify(
      "5,000 runs that could be pieces",
      `${message.slice(0, 60)} | ${runs(5000, (seed) => 20 + (seed % 9))}`,
      ...BROKEN,
    ),
    verify("40,000 runs that could be pieces", `${message.slice(0, 60)} | ${runs(40_000, () => 20)}`, ...BROKEN),
    verify(
      "a long token's start and 400 runs that fit it",
      `${long.slice(0, 504 + ((long.length - 4) % 500))} | ${runs(400, () => 500)}`,
      ...BROKEN,
    ),
    verify("a cut token and 50,000 words", `${message.slice(0, -3)} | ${runs(50_000, () => 3)}`, ...BROKEN),
    verify("2,000 starts and 2,000 runs", `${message.slice(0, 40)} | `.repeat(2000) + runs(2000, () => 30), ...BROKEN),
    verify("130,000 escapes", `gxm${"%41".repeat(130_000)}`, "bad prefix"),
    verify("2,000 whole tokens", forOthers, "invalid request"),
    open("2,000 whole tokens for someone else", forOthers, "too large"),
    verify(
      "50 tokens of 65,000 empty maps",
      Array.from({ length: 50 }, (_, more) => recordAround(emptyMaps(64_900 + more))).join(" "),
      "too large",
    ),
    open(
      "a compact bomb",
      compact(bytes(HEADER, repeated(800, block(1, bytes("00"), { size: 131072 })), END)),
      "too large",
    ),
    verify("an input over 1 MiB", message + " ".repeat(1 << 20), "too large"),
    verify("CBOR that claims 2^32 items", recordAround(bytes("9b0000000100000000")), "cbor error"),
    verify("CBOR nested 20,000 deep", recordAround(bytes("81".repeat(20_000), "00")), "too deep"),
    verify("CBOR of 65,000 empty maps", recordAround(bytes("99fde8", "a0".repeat(65_000))), "invalid id"),
    card("JSON nested 500,000 deep", `"meta":${"[".repeat(500_000)}`, "too deep"),
    card("JSON of 340,000 empty objects", `"meta":[${"{},".repeat(340_000)}0]`, "too large"),
    card("JSON of 90,000 keys", `"meta":{${Array.from({ length: 90_000 }, (_, key) => `"${key}":0`)}}`, "too large"),
    card("a key of 500,000 accented letters", `"meta":{"a":0,"${"é".repeat(500_000)}":0}`, "too large"),
    card("an integer of a million digits", `"meta":${"9".repeat(1_000_000)}`, "json error"),
    card("a string of 500,000 escaped quotes", `"meta":"${'\\"'.repeat(500_000)}"`, "too large"),
    card("an unknown field nested 500,000 deep", `"x":${"[".repeat(500_000)}`, "json error"),
  ];
}
