// What runs on the hosts.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { hostileInputs } from "../../test/support/hostile.js";
import { TRANSFORMER_CHECKS, TRANSFORMER_CONFIG } from "../../test/support/otoroshi.js";
import { buyer, seller } from "../../test/support/reference.js";
import { randomText } from "../../test/support/samples.js";
import { checkVector, parseExactly, refuses, VECTORS } from "../../test/support/vectors.js";
import { pythonRelay } from "./hosts.js";
import { startRelay } from "./relay.js";
import { run, TRADE_OUTPUT } from "./tools.js";

/** Requests that a binding's arguments cannot spell. The bindings' own checks cover bad JSON and missing arguments. */
const UNSPELLABLE = ["request is not JSON", "number out of range", "lone surrogate", "depth 127", "missing payload"];

/** The hostile inputs that test a runtime's stack, its growth of memory, or the copying of a large input. */
const TESTS_THE_RUNTIME = /deep|bomb|window|content size|2\^32|over 1 MiB|CBOR of/;

export async function runVectors(host) {
  const vectors = VECTORS.filter(({ name }) => !(host.isBinding && UNSPELLABLE.includes(name)));
  await withRelays([startRelay(host.relay, host)], async ([{ call }]) => {
    for (const vector of vectors) await checkVector(vector, call);
  });
  return `${vectors.length} vectors`;
}

/**
 * Each runtime has its own stack and memory, so the deepest and the costliest inputs run on each. A slow host leaves
 * out those that only take long: the bound on work is the plugin's own, and is the same everywhere.
 */
export function runLimits(host) {
  return withRelays([startRelay(host.rawRelay ?? host.relay)], async ([{ call }]) => {
    const inputs = hostileInputs().filter(({ name }) => !host.isSlow || TESTS_THE_RUNTIME.test(name));
    for (const hostile of inputs) await refuses(call(hostile.call, hostile.input), ...hostile.errors);
    const nested = (depth) => JSON.parse('{"b":0,"a":'.repeat(depth) + "0" + "}".repeat(depth));
    const message = await call("encrypt_message", { key: seller.key, id_card: buyer.card, payload: nested(126) });
    assert.deepEqual(JSON.parse(await call("decrypt_message", { message, key: buyer.key })).payload, nested(126));
  });
}

export function runExample({ example, lineEnd = "\n" }) {
  assert.equal(run(example), TRADE_OUTPUT.replaceAll("\n", lineEnd));
}

/** Each host decrypts the message of the one before, and answers it to the next. The last writes to the first. */
export function runChain(hosts) {
  const payload = '{"id":18446744073709551615,"one":1.0,"text":"Grüße 😀"}';
  return withRelays(
    hosts.map((host) => startRelay(host.relay, host)),
    async (relays) => {
      const players = [];
      for (const { call } of relays) {
        const key = await call("make_key");
        players.push({ call, key, card: await call("make_id_card", { key, meta: players.length }) });
      }
      let received = { id: null, payload };
      for (const [index, sender] of players.entries()) {
        const { call, key, card } = players[(index + 1) % players.length];
        const request = JSON.stringify({ key: sender.key, id_card: card, parent: received.id });
        const message = await sender.call("encrypt_message", request.replace("{", `{"payload":${received.payload},`));
        const envelope = await call("decrypt_message", { message, key, from: sender.card });
        const { id, parent, parent_signed } = JSON.parse(envelope);
        assert.deepEqual(
          [parent, parent_signed, parseExactly(envelope).payload],
          [received.id, true, parseExactly(payload)],
        );
        received = { id, payload: envelope.match(/"payload":(\{.*?\})/)[1] };
      }
    },
  );
}

/** The validator and the transformers under libextism, within the memoryPages that the docs give. */
export async function runGateway() {
  const max_pages = Number(readFileSync("docs/otoroshi.md", "utf8").match(/"memoryPages": (\d+)/)[1]);
  const config = { key: buyer.key, trusted: JSON.stringify([seller.card]) };
  await withRelays([startRelay(pythonRelay({ config, memory: { max_pages } }))], async ([{ call }]) => {
    const passes = async (token) =>
      JSON.parse(await call("otoroshi_validate", { request: { headers: { "x-gxt-token": token } } })).result;
    for (const hostile of hostileInputs())
      if (hostile.call === "verify_message") assert.equal(await passes(hostile.input), false);
    assert.equal(await passes(seller.send(buyer, randomText(32_000))), true);
  });
  const manifest = { config: TRANSFORMER_CONFIG, memory: { max_pages } };
  await withRelays([startRelay([...pythonRelay(manifest), "new instances"])], async ([{ call }]) => {
    for (const check of Object.values(TRANSFORMER_CHECKS))
      await check(async (...args) => JSON.parse(await call(...args)));
  });
  return `${max_pages} pages`;
}

async function withRelays(relays, use) {
  try {
    await use(relays);
  } finally {
    await Promise.all(relays.map((relay) => relay.close()));
  }
}
