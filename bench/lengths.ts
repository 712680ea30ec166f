// Token lengths, beside the same record under libzstd at level 3, which is what gxt uses.
import type { TradeOrder } from "../src/library/index.js";
import { loadPlugin } from "../test/support/plugin.js";
import { buyer, recordOf, seller, tokenOfRecord } from "../test/support/reference.js";
import { gameOrder, namedOrder, randomText } from "../test/support/samples.js";
import { median, printTable } from "./measure.js";

export async function benchLengths(): Promise<void> {
  const { call, json } = await loadPlugin();
  const card = async (meta: object): Promise<string> => call("make_id_card", { key: await call("make_key"), meta });
  const message = (payload: unknown): Promise<string> =>
    call("encrypt_message", { key: seller.key, id_card: buyer.card, payload });
  const makers: Record<string, () => Promise<string>> = {
    key: () => call("make_key"),
    card: () => card({ DisplayName: "seller" }),
    "message, 16 B": () => message(randomText(16)),
    "message, 1 kB": () => message(randomText(1000)),
    "30-request order as meta": () => card(gameOrder(30)),
    "30-request order as message": () => message(gameOrder(30)),
  };

  const rows = [];
  for (const [name, make] of Object.entries(makers)) {
    const pairs: [number, number][] = [];
    while (pairs.length < 25) {
      const token = await make();
      pairs.push([token.length, tokenOfRecord(recordOf(token)).length]);
    }
    const worst = Math.max(...pairs.map(([ours, theirs]) => ours / theirs));
    rows.push([name, median(pairs.map(([ours]) => ours)), median(pairs.map(([, theirs]) => theirs)), worst.toFixed(3)]);
  }
  printTable("Token lengths, in characters", ["token", "ours", "libzstd level 3", "worst ratio (at most 1.02)"], rows);

  async function trade(order: object, compact: boolean): Promise<number[]> {
    const made = await call("make_trade_order", { key: seller.key, id_card: buyer.card, order, compact });
    const { payload } = await json("decrypt_message", { message: made, key: buyer.key });
    const accept = (payload as TradeOrder).Requests.map(({ Id }) => Id);
    const answer = await json("answer_trade", { key: buyer.key, id_card: seller.card, order: made, accept });
    return [made.length, answer.message.length];
  }
  const trades = [];
  for (const [items, make] of Object.entries({ "id and name": namedOrder, "with attributes": gameOrder })) {
    for (const count of [1, 3, 10]) {
      const row = [`${count}, ${items}`];
      for (const compact of [false, true]) {
        const pairs: number[][] = [];
        while (pairs.length < 15) pairs.push(await trade(make(count, pairs.length), compact));
        row.push([0, 1].map((side) => median(pairs.map((pair) => pair[side]))).join(" / "));
      }
      trades.push(row);
    }
  }
  printTable("Trades, in characters: order / full answer", ["items", "plain", "compact"], trades);
}
