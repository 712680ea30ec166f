// The speed targets, as shares of the time that the released plugin takes in the same run. The Rust plugin runs beside both.
import { readFileSync, statSync } from "node:fs";
import { loadPlugin, PLUGIN_PATH } from "../test/support/plugin.js";
import { buyer, Player, seller } from "../test/support/reference.js";
import { randomText } from "../test/support/samples.js";
import { Save, swordFor, withOldTrades } from "../test/support/trader.js";
import { against, ms, printTable, SIZES, timeSideBySide } from "./measure.js";
import { buildPeer } from "./peer.js";

type Plugin = Awaited<ReturnType<typeof loadPlugin>>;

interface Case {
  what: string;
  call: string;
  /** Gives each run's input. */
  input(): string | object;
  runs: number;
  limit?: number;
}

const RELEASED = "test/fixtures/released/plugin-9bf7edf.wasm";
const LIMITS: Record<string, number[]> = { "16 B": [0.8, 0.8], "1 kB": [0.7, 0.7], "30 kB": [0.35, 0.65] };

function messageCases(): Case[] {
  return Object.entries(SIZES).flatMap(([size, bytes]): Case[] => {
    const payload = randomText(bytes);
    const message = buyer.send(seller, payload);
    const [encrypt, decrypt] = LIMITS[size] ?? [];
    const runs = bytes > 10_000 ? 60 : 1500;
    const toEncrypt = { key: seller.key, id_card: buyer.card, payload };
    return [
      { what: `encrypt ${size}`, call: "encrypt_message", input: () => toEncrypt, runs, limit: encrypt },
      {
        what: `decrypt ${size}`,
        call: "decrypt_message",
        input: () => ({ message, key: seller.key }),
        runs,
        limit: decrypt,
      },
    ];
  });
}

function smallCases(): Case[] {
  const message = buyer.send(seller, randomText(16));
  let players = 0;
  const toStranger = (): object => ({
    key: seller.key,
    id_card: new Player(`${players++}`).card,
    payload: randomText(16),
  });
  return [
    { what: "encrypt 16 B to a new peer", call: "encrypt_message", input: toStranger, runs: 600 },
    { what: "verify_message", call: "verify_message", input: () => message, runs: 1500, limit: 0.75 },
    { what: "make_key", call: "make_key", input: () => "", runs: 1500, limit: 0.75 },
  ];
}

/** The released plugin writes the states, so that both plugins get the same input. */
async function traderCases(released: Plugin): Promise<Case[]> {
  const [save, friend] = await Save.pair(released);
  const order = async (): Promise<string> =>
    (await friend.take("offer", { to: save.id, order: swordFor(1), have: "unchecked" })).text;
  const token = await order();
  const answering = (what: string, state: string, runs: number, limit?: number): Case => ({
    what: `trader_answer, ${what}`,
    call: "trader_answer",
    input: () => ({ state, token, accept: ["a"], have: "unchecked" }),
    runs,
    limit,
  });
  const fresh = answering("a new state", save.state, 300);
  for (let count = 0; count < 50; count++)
    await save.take("answer", { token: await order(), accept: ["a"], have: "unchecked" });
  return [
    fresh,
    answering("50 finished trades", save.state, 300, 0.7),
    answering("5,000 finished trades", withOldTrades(save.state, 4950), 30),
  ];
}

export async function benchTargets(withPeer = true): Promise<void> {
  const [ours, released] = [await loadPlugin(), await loadPlugin({ wasm: readFileSync(RELEASED) })];
  const peer = withPeer ? await loadPlugin({ wasm: buildPeer() }) : undefined;
  const rows: string[][] = [];
  const ourTimes: Record<string, number> = {};

  for (const { what, call, input, runs, limit } of [
    ...messageCases(),
    ...smallCases(),
    ...(await traderCases(released)),
  ]) {
    const inputs = Array.from({ length: runs }, input).map((each) =>
      typeof each === "string" ? each : JSON.stringify(each),
    );
    const on = (plugin: Plugin) => (text: string) => plugin.call(call, text);
    const [time, before] = await timeSideBySide(inputs, [on(ours), on(released)]);
    // The peer has no trader, and takes seconds on the longest messages.
    const rust =
      peer && !call.startsWith("trader") ? await timeSideBySide(inputs.slice(0, runs / 6), [on(ours), on(peer)]) : [];
    ourTimes[what] = time;
    rows.push([
      what,
      ms(time),
      ...(rust.length > 0 ? [ms(rust[1]), (rust[1] / rust[0]).toFixed(2)] : ["", ""]),
      ms(before),
      ...(limit ? against(time / before, limit) : [(time / before).toFixed(2)]),
    ]);
  }
  printTable(
    "Speed, in ms",
    ["call", "plugin.wasm", "Rust plugin", "times as fast", "released", "share", "at most", "result"],
    rows,
  );
  printTable(
    "Growth and size",
    ["what", "measured", "at most", "result"],
    [
      ...["encrypt", "decrypt"].map((call) => [
        `${call}: 30 kB against 3 kB`,
        ...against(ourTimes[`${call} 30 kB`] / ourTimes[`${call} 3 kB`], 14),
      ]),
      ["plugin.wasm, MB", ...against(statSync(PLUGIN_PATH).size / 1e6, 1.8)],
      ["memory after all of that, MiB", ...against(ours.memory.buffer.byteLength / 2 ** 20, 32)],
    ],
  );
}
