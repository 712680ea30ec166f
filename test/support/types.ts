// Compiled by trader.test.js, and never run.
import {
  type DraftOrder,
  encryptMessage,
  type Json,
  JsonText,
  makeIdCard,
  makeTradeOrder,
  type Trader,
  type TradeOrder,
} from "../../src/library/index.js";

interface Stats {
  level: number;
  title?: string;
  next?: Stats;
  tags: readonly string[];
}

declare const [trader, stats, anything, json, draft, order]: [Trader, Stats, unknown, Json, DraftOrder, TradeOrder];
const send = <T>(payload: T): string => encryptMessage("", "", payload);
const gift = <Data>(
  Data: Data,
): {
  Requests: { Offered: { Id: string; Amount: number; Attributes: []; Data: Data }[]; Wanted: [] }[];
  AllOrNothing: boolean;
} => ({
  Requests: [{ Offered: [{ Id: "ring", Amount: 1, Attributes: [], Data }], Wanted: [] }],
  AllOrNothing: false,
});

export const tokens: string[] = [
  send(stats),
  encryptMessage("", "", stats),
  encryptMessage("", "", anything),
  encryptMessage("", "", JSON.parse("1")),
  makeIdCard("", { json, id: 1n, exact: new JsonText("1.0"), more: anything }),
  makeTradeOrder("", "", draft),
  makeTradeOrder("", "", order),
  makeTradeOrder("", "", gift(stats)),
  // @ts-expect-error A Date is no JSON.
  encryptMessage("", "", { made: new Date() }),
  // @ts-expect-error Nor is undefined.
  makeIdCard("", [undefined]),
  // @ts-expect-error Nor is a Map.
  makeTradeOrder("", "", gift(new Map())),
];

export const steps = [
  trader.message("", stats),
  trader.message("", json),
  trader.offer("", order),
  trader.offer("", new JsonText("{}")),
  trader.offer("", { Requests: [{ Offered: [{ Id: "ring", Amount: 1, Data: stats }], Wanted: [] }], Note: undefined }),
  // @ts-expect-error A function is no JSON.
  trader.message("", { run: send }),
  // @ts-expect-error Nor is a Set.
  trader.offer("", gift({ owners: new Set() })),
];
