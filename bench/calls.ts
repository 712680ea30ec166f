// Every export at four payload sizes: through plugin.wasm, the library, and native gxt.
import * as gxt from "../src/library/index.js";
import { loadPlugin } from "../test/support/plugin.js";
import { buyer, seller } from "../test/support/reference.js";
import { item, randomText } from "../test/support/samples.js";
import { ms, printTable, SIZES, timeRepeated } from "./measure.js";
import { timeNative } from "./native.js";

/** For each export, its input and the library's equivalent if it has one. */
function callsFor(payload: string): Record<string, [string | object, (() => unknown)?]> {
  const asSeller = { key: seller.key, id_card: buyer.card };
  const message = gxt.encryptMessage(seller.key, buyer.card, payload);
  // A response holds its order twice, so half of the payload makes a response of the full size.
  const request = { Id: "a", Offered: [item("sword")], Wanted: [], Data: payload.slice(payload.length / 2) };
  const draft = { Requests: [request], AllOrNothing: false };
  const order = gxt.makeTradeOrder(seller.key, buyer.card, draft);
  const answer = (): gxt.TradeAnswer => gxt.answerTrade(buyer.key, seller.card, order, ["a"]);
  const response = answer().message;
  return {
    make_key: ["", gxt.makeKey],
    make_id_card: [{ key: seller.key, meta: payload }, () => gxt.makeIdCard(seller.key, payload)],
    verify_message: [message, () => gxt.verifyMessage(message)],
    encrypt_message: [{ ...asSeller, payload }, () => gxt.encryptMessage(seller.key, buyer.card, payload)],
    decrypt_message: [{ message, key: buyer.key }, () => gxt.decryptMessage(message, buyer.key)],
    make_trade_order: [{ ...asSeller, order: draft }, () => gxt.makeTradeOrder(seller.key, buyer.card, draft)],
    answer_trade: [{ key: buyer.key, id_card: seller.card, order, accept: ["a"] }, answer],
    settle_trade: [{ ...asSeller, order, response }, () => gxt.settleTrade(seller.key, buyer.card, order, response)],
    otoroshi_validate: [{ request: { headers: { "x-gxt-token": message } } }],
  };
}

export async function benchCalls(): Promise<void> {
  const plugin = await loadPlugin({ config: { key: buyer.key, trusted: JSON.stringify([seller.card]) } });
  const rows = new Map<string, string[]>();
  const add = (row: string, time: number): unknown => rows.set(row, [...(rows.get(row) ?? []), ms(time)]);

  for (const size of Object.values(SIZES)) {
    const payload = randomText(size);
    const runs = size > 10_000 ? 10 : 200;
    const native = timeNative(payload, runs);
    for (const [name, [input, library]] of Object.entries(callsFor(payload))) {
      if (name === "make_key" && size !== SIZES["16 B"]) continue;
      add(`${name} | plugin`, await timeRepeated(runs, () => plugin.call(name, input)));
      if (library) add(`${name} | library`, await timeRepeated(runs, library));
      if (native?.[name] !== undefined) add(`${name} | native gxt`, native[name]);
    }
  }
  printTable(
    "Calls, in ms",
    ["call", "through", ...Object.keys(SIZES)],
    Array.from(rows, ([row, times]) => [...row.split(" | "), ...times]),
  );
}
