// What is fuzzed. A check throws on a find; a GxtError is a proper answer, and never one.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { readCbor } from "../../src/codec/cbor-read.js";
import { writeCbor } from "../../src/codec/cbor-write.js";
import { readJson, readJsonFields } from "../../src/codec/json-read.js";
import { writeJson } from "../../src/codec/json-write.js";
import { decodePastedText } from "../../src/codec/text.js";
import { compress, decompress } from "../../src/codec/zstd.js";
import { readTokens } from "../../src/core/all-tokens.js";
import { ERROR_CODES, GxtError, makeIdCard, verifyMessage } from "../../src/library/index.js";
import { toValue } from "../../src/library/json.js";
import { hostileInputs } from "../support/hostile.js";
import { loadPlugin } from "../support/plugin.js";
import {
  buyer,
  frameOf,
  libzstd,
  recordOf,
  seller,
  tokenOfFrame,
  tokenOfRecord,
  verify,
} from "../support/reference.js";
import { gameOrder, mixedBytes } from "../support/samples.js";
import { VECTORS } from "../support/vectors.js";

const LIMIT = 65_536;
const plugin = await loadPlugin({ config: { key: buyer.key, trusted: JSON.stringify([seller.card]) } });

/** The step's result, or undefined if it refuses properly. */
function attempt(step) {
  try {
    return step();
  } catch (error) {
    if (error instanceof GxtError) return undefined;
    throw error;
  }
}

const order = seller.send(buyer, gameOrder(2));
const response = buyer.send(seller, { Order: gameOrder(2), Trades: [] }, verify(order).id);
const tokens = [
  seller.key,
  seller.card,
  seller.sign("gxi:", { a: [1.5, -3, 2n ** 63n, "é😀", null] }),
  order,
  response,
];
const ids = new Set(tokens.map((token) => verify(token).id));
const contents = [30, 200, 900, 5000, 20_000].flatMap((size) => [1, 2, 3].map((seed) => mixedBytes(size, seed)));

const frames = [
  ...tokens.map(frameOf),
  ...contents.flatMap((content) => [compress(content), libzstd.compress(content, 1), libzstd.compress(content, 19)]),
];

const requests = [
  ...VECTORS.filter((vector) => vector.bytes.length < 3000).map((vector) => [vector.call, vector.bytes]),
  ...Object.entries({
    make_trade_order: { key: seller.key, id_card: buyer.card, order: gameOrder(4) },
    answer_trade: {
      key: buyer.key,
      id_card: seller.card,
      order,
      accept: ["request-0"],
      note: "é",
      settled: ["ab".repeat(32)],
    },
    settle_trade: { key: seller.key, id_card: buyer.card, order, response },
    otoroshi_validate: { request: { headers: { "X-Gxt-Token": order } }, route: [{}] },
  }).flatMap(([call, request]) => Array(8).fill([call, Buffer.from(JSON.stringify(request))])),
];

function checkToken(token) {
  const envelope = attempt(() => verifyMessage(token));
  if (envelope) assert.ok(ids.has(envelope.id), "a changed token passed as a new one");
}

const hostile = hostileInputs();

function answersProperly(call, input) {
  return plugin.call(call, input).catch(({ message }) => {
    assert.ok(ERROR_CODES.includes(message.split(":")[0]) && !message.includes("internal error"), message);
  });
}

/** Each has `seeds`, and a `check(mutant, index of its seed)`. */
export const TARGETS = {
  token: { seeds: tokens.map((token) => Buffer.from(token)), check: checkToken },

  chat: {
    seeds: [
      ...[20, 76, 300].map((size) => order.match(new RegExp(`.{1,${size}}`, "g")).join("\nseller, 14:01\n")),
      `${seller.card}\n> ${response.slice(400)}\n> ${response.slice(0, 400)}`,
      encodeURIComponent(JSON.stringify(order.replace(/.{70}/g, "$&=\r\n"))),
    ].map((text) => Buffer.from(text)),
    check(text) {
      for (const token of attempt(() => readTokens(decodePastedText(text), LIMIT).tokens) ?? [])
        assert.ok(token === "key" || token instanceof GxtError || ids.has(token.id), "pieces made a new token");
    },
  },

  compact: {
    seeds: [gameOrder(1), gameOrder(20), "x".repeat(60_000)].map((payload) =>
      libzstd.compress(writeCbor(toValue(payload))),
    ),
    check: (plaintext) =>
      answersProperly("decrypt_message", {
        message: seller.sign("gxm:", seller.box(buyer, plaintext)),
        key: buyer.key,
      }),
  },

  hostile: {
    seeds: hostile.map(({ input }) => Buffer.from(input)),
    check: (bytes, index) => answersProperly(hostile[index].call, bytes),
  },

  frame: {
    seeds: frames,
    check(frame) {
      const content = attempt(() => decompress(frame, LIMIT));
      if (content) assert.equal(Buffer.compare(content, libzstd.decompress(frame)), 0);
    },
  },

  // The same loops as they are compiled, where an index out of range would be a trap.
  "compiled-frame": {
    seeds: frames.filter(({ length }) => length < 3000),
    check: (frame) => answersProperly("verify_message", tokenOfFrame(frame)),
  },

  "compiled-encoder": {
    seeds: contents.filter(({ length }) => length < 6000),
    async check(content) {
      const meta = content.toString("latin1");
      assert.equal(await plugin.call("make_id_card", { key: seller.key, meta }), makeIdCard(seller.key, meta));
    },
  },

  state: {
    seeds: [
      readFileSync("test/fixtures/profile-1.json"),
      readFileSync("test/fixtures/profile-2.json"),
      readFileSync("test/fixtures/profile-3-lister.json"),
    ],
    check: (bytes) => answersProperly("trader_list", { state: bytes.toString() }),
  },

  encoder: {
    seeds: contents,
    check: (content) => assert.equal(Buffer.compare(libzstd.decompress(compress(content)), content), 0),
  },

  record: {
    seeds: tokens.map(recordOf),
    check(record, index) {
      const value = attempt(() => readCbor(record));
      if (value !== undefined) assert.deepEqual(readCbor(writeCbor(value)), value);
      checkToken(tokenOfRecord(record, tokens[index].slice(0, 4)));
    },
  },

  json: {
    seeds: requests.map(([, bytes]) => Buffer.from(bytes.toString().replace(/gx.:\w+/g, "t"))),
    check(bytes) {
      const text = bytes.toString();
      let isJson = true;
      try {
        JSON.parse(text.replace(/^\ufeff/, ""));
      } catch {
        isJson = false;
      }
      assert.equal(attempt(() => [readJsonFields(text, { names: [] }, 0)]) !== undefined, isJson);
      const value = attempt(() => readJson(text, LIMIT));
      if (value !== undefined) assert.deepEqual([isJson, readJson(writeJson(value), LIMIT)], [true, value]);
    },
  },

  request: {
    seeds: requests.map(([, bytes]) => bytes),
    check: (bytes, index) => answersProperly(requests[index][0], bytes),
  },
};
