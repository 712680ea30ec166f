// npm start: a seller and a buyer make keys, swap cards, exchange a message, and trade, all through plugin.wasm.
import type { Envelope, Item, Settlement, TradeAnswer } from "../src/library/index.js";
import { call, close, refusal } from "./plugin-host.js";

interface Player {
  key: string;
  card: string;
  inventory: Record<string, number>;
  settled: string[];
}

async function newPlayer(name: string, inventory: Player["inventory"]): Promise<Player> {
  const key = await call("make_key");
  const card = await call("make_id_card", { key, meta: { DisplayName: name } });
  console.log(`   ${name}: a private key (not shown) and the card ${short(card)}`);
  return { key, card, inventory, settled: [] };
}

function short(token: string): string {
  return `${token.slice(0, 4)}...${token.slice(-12)} (${token.length} characters)`;
}

function item(Id: string, Amount: number): Item {
  return { Id, Amount, Attributes: [] };
}

function move({ inventory }: Player, items: Item[], sign: 1 | -1): void {
  for (const { Id, Amount } of items) inventory[Id] = (inventory[Id] ?? 0) + sign * Amount;
}

function showInventories(when: string): void {
  const list = ({ inventory }: Player): string =>
    Object.entries(inventory)
      .filter(([, amount]) => amount > 0)
      .map(([id, amount]) => `${amount} ${id}`)
      .join(", ");
  console.log(`   ${when}\n     seller: ${list(seller)}\n     buyer:  ${list(buyer)}`);
}

console.log("1. Each player makes a key and an ID card");
const seller = await newPlayer("seller", { sword: 1, potion: 5, gold: 10 });
const buyer = await newPlayer("buyer", { gold: 200 });

console.log("2. They swap cards, and each verifies the other's");
for (const { card } of [seller, buyer]) {
  const { payload, verification_key } = JSON.parse(await call("verify_message", card)) as Envelope;
  console.log(`   ${JSON.stringify(payload)} is signed by ${verification_key.slice(0, 16)}...`);
}

console.log("3. The seller encrypts a message to the buyer");
const message = await call("encrypt_message", {
  key: seller.key,
  id_card: buyer.card,
  payload: { text: "Need a sword?" },
});
console.log(`   ${short(message)}`);

console.log("4. Anyone can verify it");
const { kind, id } = JSON.parse(await call("verify_message", message)) as Envelope;
console.log(`   kind ${kind}, id ${id.slice(0, 16)}...`);

console.log("5. The buyer decrypts it");
const opened = JSON.parse(await call("decrypt_message", { message, key: buyer.key, from: seller.card })) as Envelope;
console.log(`   ${JSON.stringify(opened.payload)}`);

console.log("6. A third key is refused");
console.log(`   ${await refusal("decrypt_message", { message, key: await call("make_key") })}`);

console.log("7. They trade");
showInventories("before");
const Requests = [
  { Id: "sword", Offered: [item("sword", 1)], Wanted: [item("gold", 120)] },
  { Id: "potions", Offered: [item("potion", 3)], Wanted: [item("gold", 90)] },
];
const order = await call("make_trade_order", {
  key: seller.key,
  id_card: buyer.card,
  order: { Requests, AllOrNothing: false },
});
move(
  seller,
  Requests.flatMap((request) => request.Offered),
  -1,
);
console.log(`   the seller offers 1 sword for 120 gold and 3 potions for 90: ${short(order)}`);

const answering = { key: buyer.key, id_card: seller.card, order, accept: ["sword"], settled: buyer.settled };
const answer = JSON.parse(await call("answer_trade", answering)) as TradeAnswer;
move(buyer, answer.give, -1);
move(buyer, answer.receive, 1);
buyer.settled.push(answer.trade_id);
console.log(`   the buyer takes the sword: ${short(answer.message)}`);

const settling = { key: seller.key, id_card: buyer.card, order, response: answer.message, settled: seller.settled };
const settlement = JSON.parse(await call("settle_trade", settling)) as Settlement;
move(seller, [...settlement.receive, ...settlement.refund], 1);
seller.settled.push(settlement.trade_id, settlement.response_id);
console.log(`   the seller settles, and a second try is refused: ${await refusal("settle_trade", settling)}`);
showInventories("after");

await close();
