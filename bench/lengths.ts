// Token lengths, beside the same record under libzstd at level 3, which is what gxt uses.
import { loadPlugin } from "../test/support/plugin.js";
import { buyer, recordOf, seller, tokenOfRecord } from "../test/support/reference.js";
import { gameOrder, randomText } from "../test/support/samples.js";
import { median, printTable } from "./measure.js";

export async function benchLengths(): Promise<void> {
  const { call } = await loadPlugin();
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
}
