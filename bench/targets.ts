// The speed targets, through plugin.wasm.
import { statSync } from "node:fs";
import { loadPlugin, PLUGIN_PATH } from "../test/support/plugin.js";
import { buyer, Player, seller } from "../test/support/reference.js";
import { randomText } from "../test/support/samples.js";
import { Save, swordFor, withOldTrades } from "../test/support/trader.js";
import { measureUnit, median, ms, printTable, SIZES, timeEach, timeOnce } from "./measure.js";

const LIMITS = { "16 B": [1, 0.8], "1 kB": [1.9, 1.2], "3 kB": [4, 3], "30 kB": [75, 35] };
const ROUNDS = 5;

export async function benchTargets(): Promise<void> {
  const plugin = await loadPlugin();
  const rows: string[][] = [];
  const add = (what: string, figure: string, ratio: number, limit: number, unit: string): unknown =>
    rows.push([what, figure, `${ratio.toFixed(2)} ${unit}`, `${limit} ${unit}`, ratio <= limit ? "met" : "missed"]);

  /** Y is measured beside each round, since a shared machine changes speed. */
  async function time(what: string, limit: number, name: string, request: () => object): Promise<void> {
    const [times, ratios]: number[][] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      const inputs = Array.from({ length: limit > 10 ? 5 : 100 }, () => JSON.stringify(request()));
      times.push(await timeEach(inputs, (input) => plugin.call(name, input)));
      ratios.push(times[round] / (await measureUnit()));
    }
    add(what, `${ms(median(times))} ms`, median(ratios), limit, "Y");
  }

  for (const [size, [encrypt, decrypt]] of Object.entries(LIMITS)) {
    const payload = randomText(SIZES[size]);
    const message = buyer.send(seller, payload);
    await time(`encrypt ${size}`, encrypt, "encrypt_message", () => ({
      key: seller.key,
      id_card: buyer.card,
      payload,
    }));
    await time(`decrypt ${size}`, decrypt, "decrypt_message", () => ({ message, key: seller.key }));
  }
  let players = 0;
  const stranger = (): Player => new Player(`player ${players++}`);
  await time("encrypt to a new peer", 2, "encrypt_message", () => ({
    key: seller.key,
    id_card: stranger().card,
    payload: randomText(16),
  }));
  await time("make_key", 1.5, "make_key", () => ({}));

  const [save, friend] = await Save.pair(plugin);
  const { text: token } = await friend.take("offer", { to: save.id, order: swordFor(1), have: "unchecked" });
  const answering = (state: string): object => ({ state, token, accept: ["a"], have: "unchecked" });
  await time("trader_answer, a new state", 150, "trader_answer", () => answering(save.state));
  // As a real state has, the last 50 are whole.
  for (let count = 0; count < 50; count++) {
    const order = await friend.take("offer", { to: save.id, order: swordFor(1), have: "unchecked" });
    await save.take("answer", { token: order.text, accept: ["a"], have: "unchecked" });
  }
  const old = withOldTrades(save.state, 4950);
  await time("trader_answer, 5,000 finished trades", 150, "trader_answer", () => answering(old));
  add("memory after all of that", "", plugin.memory.buffer.byteLength / 2 ** 20, 32, "MiB");

  const entries = [buyer, ...Array.from({ length: 99 }, stranger)].map(
    (each) => each.verificationKey + each.encryptionKey,
  );
  const [one, hundred]: number[][] = [[], []];
  for (let round = 0; round < 25; round++) {
    one.push(await timeNewGateway(entries.slice(0, 1)));
    hundred.push(await timeNewGateway(entries));
  }
  add(
    "a new gateway's call, 100 trusted_keys against 1",
    `${ms(median(hundred))} ms against ${ms(median(one))}`,
    median(hundred) / median(one),
    2,
    "times",
  );
  add("plugin.wasm", "", statSync(PLUGIN_PATH).size / 1e6, 1.5, "MB");
  printTable("Targets", ["what", "time", "measured", "at most", "result"], rows);
}

async function timeNewGateway(keys: string[]): Promise<number> {
  const request = { request: { headers: { "x-gxt-token": buyer.send(seller, null) } } };
  const gateway = await loadPlugin({ config: { key: seller.key, trusted_keys: JSON.stringify(keys) } });
  const took = await timeOnce(() => gateway.call("otoroshi_validate", request));
  await gateway.close();
  return took;
}
