// Keys and ids that a stranger has chosen to collide in the engine's hash, against ordinary ones of the same length.
import { loadPlugin } from "../test/support/plugin.js";
import { buyer, seller } from "../test/support/reference.js";
import { collidingKeys } from "../test/support/samples.js";
import { Save, some } from "../test/support/trader.js";
import { against, ms, printTable, timeSideBySide } from "./measure.js";

type Prepare = (keys: string[]) => Promise<() => Promise<unknown>>;

const ordinaryKeys = (count: number): string[] =>
  Array.from({ length: count }, (_, index) => (50_000 + 7 * index).toString(36));
const objectWith = (keys: string[]): object => Object.fromEntries(keys.map((key) => [key, 0]));

export async function benchCollisions(): Promise<void> {
  const plugin = await loadPlugin();
  const [save, friend] = await Save.pair(plugin);
  const orderWith = async (keys: string[]): Promise<string> => {
    const order = { Requests: keys.map((Id) => ({ Id, Offered: [some(Id)], Wanted: [] })) };
    return (await friend.ask("offer", { to: save.id, order, have: "unchecked" })).send.join("\n");
  };
  const cases: [what: string, count: number, prepare: Prepare][] = [
    [
      "verify a card's keys",
      10_800,
      async (keys) => {
        const card = await plugin.call("make_id_card", { key: seller.key, meta: objectWith(keys) });
        return () => plugin.call("verify_message", card);
      },
    ],
    [
      "encrypt a payload's keys",
      5000,
      async (keys) => {
        const request = JSON.stringify({ key: seller.key, id_card: buyer.card, payload: objectWith(keys) });
        return () => plugin.call("encrypt_message", request);
      },
    ],
    [
      "answer an order's request and item ids",
      400,
      async (keys) => {
        const token = await orderWith(keys);
        return () => save.ask("answer", { token, accept: keys, have: [] });
      },
    ],
  ];
  const rows = [];
  for (const [what, count, prepare] of cases) {
    const steps = [await prepare(collidingKeys(count)), await prepare(ordinaryKeys(count))];
    const [colliding, ordinary] = await timeSideBySide(Array(8).fill(null), steps);
    rows.push([what, count, ms(colliding), ms(ordinary), ...against(colliding / ordinary, 2)]);
  }
  printTable(
    "Colliding keys, in ms",
    ["what", "how many", "colliding", "ordinary", "ratio", "at most", "result"],
    rows,
  );
}
