// The speed of plugin.wasm beside two others in the same run: the released plugin, which sets the targets, and gxt's.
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

const inputsOf = ({ input, runs }: Case): string[] =>
  Array.from({ length: runs }, input).map((each) => (typeof each === "string" ? each : JSON.stringify(each)));

/** The median ms of two plugins that take turns on the same inputs. */
function compare(timed: Case, plugins: Plugin[]): Promise<number[]> {
  return timeSideBySide(
    inputsOf(timed),
    plugins.map((plugin) => (text: string) => plugin.call(timed.call, text)),
  );
}

/** The two sizes take turns too, since the machine's speed may change between two rows of a table. */
async function growthRow(plugin: Plugin, call: string): Promise<string[]> {
  const sizes = ["30 kB", "3 kB"].map((size) => messageCases().find(({ what }) => what === `${call} ${size}`)!);
  const steps = sizes.map((timed) => {
    const [text] = inputsOf({ ...timed, runs: 1 });
    return () => plugin.call(timed.call, text);
  });
  const [large, small] = await timeSideBySide(Array(200).fill(null), steps);
  return [`${call}: 30 kB against 3 kB`, ...against(large / small, 14)];
}

export async function benchTargets(): Promise<void> {
  const [ours, released] = [await loadPlugin(), await loadPlugin({ wasm: readFileSync(RELEASED) })];
  const rows: string[][] = [];
  for (const timed of [...messageCases(), ...smallCases(), ...(await traderCases(released))]) {
    const [time, before] = await compare(timed, [ours, released]);
    rows.push([
      timed.what,
      ms(time),
      ms(before),
      ...(timed.limit ? against(time / before, timed.limit) : [(time / before).toFixed(2)]),
    ]);
  }
  printTable(
    "Beside the released plugin, in ms",
    ["call", "plugin.wasm", "released", "share", "at most", "result"],
    rows,
  );
  printTable(
    "Growth and size",
    ["what", "measured", "at most", "result"],
    [
      await growthRow(ours, "encrypt"),
      await growthRow(ours, "decrypt"),
      ["plugin.wasm, MB", ...against(statSync(PLUGIN_PATH).size / 1e6, 2)],
      ["memory after all of that, MiB", ...against(ours.memory.buffer.byteLength / 2 ** 20, 32)],
    ],
  );
}

export async function benchPeer(): Promise<void> {
  const plugins = [await loadPlugin(), await loadPlugin({ wasm: buildPeer() })];
  const rows: string[][] = [];
  for (const timed of [...messageCases(), ...smallCases()]) {
    // Fewer runs, since the Rust plugin takes over a second on the longest message.
    const [time, rust] = await compare({ ...timed, runs: timed.runs / 3 }, plugins);
    rows.push([timed.what, ms(time), ms(rust), (rust / time).toFixed(2)]);
  }
  printTable("Beside the Rust plugin, in ms", ["call", "plugin.wasm", "Rust plugin", "times as fast"], rows);
}
