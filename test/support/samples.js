// Seeded inputs that the tests and the benchmark share.
import { createHash } from "node:crypto";

export function randomBytes(length, seed) {
  return createHash("shake256", { outputLength: length }).update(String(seed)).digest();
}

/** A seeded source of whole numbers below a bound. */
export function randomNumbers(seed) {
  let state = randomBytes(4, seed).readInt32LE() || 1;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % bound;
  };
}

export function randomText(length, seed = length) {
  return randomBytes(length, seed).toString("base64").slice(0, length);
}

/** Base58 that belongs to no token. */
export function randomDigits(length, seed) {
  return randomText(length, `digits ${seed}`).replace(/[0OIl+/]/g, "z");
}

/** An order of `count` different items that have an id and a name, each priced in gold. */
export function namedOrder(count, seed = 1) {
  const below = randomNumbers(seed);
  const names = [...GOODS, ...MORE_GOODS];
  const request = () => {
    const [name] = names.splice(below(names.length), 1);
    const offered = item(name.toLowerCase().replace(" ", "_"), 1 + below(5), { DisplayName: name });
    return { Wanted: [item("gold", 10 + below(900))], Offered: [offered] };
  };
  return { Requests: Array.from({ length: count }, request), AllOrNothing: false };
}

export function item(Id, Amount = 1, more = {}) {
  return { Id, Attributes: [], Amount, ...more };
}

const GOODS = ["Iron Sword", "Oak Shield", "Healing Potion", "Dragon Scale", "Silver Ring", "Elven Bow", "Fire Rune"];
const MORE_GOODS = ["Golden Apple", "Ender Pearl", "Leather Boots", "Blaze Rod", "Name Tag"];
const STATS = ["strength", "agility", "fire_damage", "armor", "critical_chance"];

/** An order such as a role-playing game would make. */
export function gameOrder(requestCount, seed = 1) {
  const below = randomNumbers(seed);
  const good = () => {
    const name = GOODS[below(GOODS.length)];
    const attribute = () => ({
      Id: STATS[below(STATS.length)],
      Amount: below(60) - 10,
      Kind: below(2) ? "Flat" : "Percent",
    });
    const Attributes = Array.from({ length: below(3) }, attribute);
    return item(name.toLowerCase().replace(" ", "_"), 1 + below(5), { DisplayName: name, Attributes });
  };
  const request = (_, index) => ({
    Id: `request-${index}`,
    Wanted: [item("gold", 10 + below(900))],
    Offered: [good()],
  });
  return { Requests: Array.from({ length: requestCount }, request), AllOrNothing: false, Note: "Fair prices" };
}

/** Bytes that change between text, hex, noise, runs and repeats, as a compressor's input. */
export function mixedBytes(length, seed) {
  const below = randomNumbers(seed);
  const bytes = Buffer.alloc(length);
  for (let at = 0; at < length; ) {
    const size = 1 + below([8, 80, 800, 8000][below(4)]);
    const noise = randomBytes(size, `${seed} ${at}`);
    const from = below(at + 1);
    const kinds = [
      () => noise,
      () => Buffer.from(noise.toString("hex")),
      () => noise.map((byte) => 97 + Math.clz32(byte + 1) - 23),
      () => Buffer.alloc(size, noise.subarray(0, 1 + below(4))),
      () => Buffer.from(JSON.stringify(gameOrder(1, at))),
      () => Buffer.from(bytes.subarray(from, from + size)),
    ];
    at += kinds[below(kinds.length)]().copy(bytes, at);
  }
  return bytes;
}

/** Four-letter keys whose hashes in QuickJS, h * 263 + c, agree in their low 12 bits. */
export function collidingKeys(count) {
  const keys = [];
  for (let serial = 0; keys.length < count; serial++) {
    const start = [serial % 94, Math.floor(serial / 94) % 94, Math.floor(serial / 94 ** 2)].map((code) => 33 + code);
    const last = (-263 * start.reduce((hash, code) => hash * 263 + code)) & 0xfff;
    if (last >= 33 && last < 127) keys.push(String.fromCharCode(...start, last));
  }
  return keys;
}
