// The trader on a game's own sequence of calls, beside release 0.1.0: each call takes the state that the last one gave.
import { readFileSync } from "node:fs";
import { loadPlugin } from "../test/support/plugin.js";
import { Save, some, swordFor } from "../test/support/trader.js";
import { against, median, ms, printTable, timeOnce } from "./measure.js";

type Plugin = Awaited<ReturnType<typeof loadPlugin>>;

const RELEASED = "test/fixtures/released/plugin-93ccb48.wasm";
const ROUNDS = 60;

/** The median ms of an answer and of the list after it, for each plugin. The plugins take turns on the same orders. */
async function answersAndLists(plugins: Plugin[], others: Plugin): Promise<number[][]> {
  const [save, friend] = await Save.pair(others);
  const runs = plugins.map((plugin) => ({ plugin, state: save.state, answers: [] as number[], lists: [] as number[] }));
  for (let round = -50; round < ROUNDS; round++) {
    const { send } = await friend.ask("offer", { to: save.id, order: swordFor(1), have: "unchecked" });
    for (const run of runs) {
      const answering = JSON.stringify({ state: run.state, token: send.join("\n"), accept: ["a"], have: "unchecked" });
      let output = "";
      run.answers.push(await timeOnce(async () => (output = await run.plugin.call("trader_answer", answering))));
      run.state = (JSON.parse(output) as { state: string }).state;
      const listing = JSON.stringify({ state: run.state });
      if (round >= -1) run.lists.push(await timeOnce(() => run.plugin.call("trader_list", listing)));
    }
  }
  return [runs.map(({ answers }) => median(answers.slice(-ROUNDS))), runs.map(({ lists }) => median(lists))];
}

/** Every round has new bids, so no plugin has seen their text. */
async function readingBids(plugins: Plugin[], others: Plugin): Promise<number[]> {
  const lister = await Save.join(others, "seller");
  const Lots = Array.from({ length: 50 }, (_, lot) => ({
    Offered: [some(`item-${lot}`, 1, { DisplayName: `Item ${lot}` })],
    Prices: [[some("gold", 10 + lot)], [some("gem", 1 + lot)]],
    Stock: 100,
  }));
  const { text: token } = await lister.take("post", { listing: { Lots }, have: "unchecked" });
  const times: number[][] = plugins.map(() => []);
  for (let round = 0; round < 7; round++) {
    const bids: string[] = [];
    for (let count = 1; count <= 20; count++) {
      const taker = await Save.join(others, `buyer ${count}`);
      bids.push((await taker.take("bid", { token, lots: [{ id: `${count}` }], have: "unchecked" })).text);
    }
    const input = JSON.stringify({ state: lister.state, text: bids.join("\n") });
    for (const [index, plugin] of plugins.entries())
      times[index].push(await timeOnce(() => plugin.call("trader_read", input)));
  }
  return times.map(median);
}

export async function benchTrader(): Promise<void> {
  const plugins = [await loadPlugin(), await loadPlugin({ wasm: readFileSync(RELEASED) })];
  const others = await loadPlugin();
  const [answers, lists] = await answersAndLists(plugins, others);
  const row = (what: string, [ours, before]: number[], limit: number): string[] => [
    what,
    ms(ours),
    ms(before),
    ...against(ours / before, limit),
  ];
  printTable(
    "The trader beside release 0.1.0, in ms",
    ["call", "plugin.wasm", "0.1.0", "share", "at most", "result"],
    [
      row("trader_answer on 50 finished trades", answers, 0.75),
      row("trader_list after it", lists, 0.5),
      row("trader_read of 20 bids on a listing of 50 lots", await readingBids(plugins, others), 0.3),
    ],
  );
}
