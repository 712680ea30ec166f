// npm start: gxt's five calls, a trade between friends and a sale from a listing, all by plugin.wasm.
import type { Envelope, Found, Item, Step } from "../src/library/index.js";
import { call, close, refusal } from "./plugin-host.js";

const json = async <Result>(name: string, input: string | object): Promise<Result> =>
  JSON.parse(await call(name, input)) as Result;
const short = (token: string): string => `${token.slice(0, 4)}...${token.slice(-12)} (${token.length} characters)`;
const inWords = (items: Pick<Item, "Id" | "Amount">[]): string =>
  items.map(({ Id, Amount }) => `${Amount} ${Id}`).join(", ");

console.log("1. A message: make_key, make_id_card, encrypt_message, verify_message, decrypt_message");
const [sellerKey, buyerKey] = [await call("make_key"), await call("make_key")];
const card = await call("make_id_card", { key: buyerKey, meta: { DisplayName: "buyer" } });
const message = await call("encrypt_message", { key: sellerKey, id_card: card, payload: "Need a sword?" });
console.log(`   the seller writes ${short(message)}`);
console.log(`   anyone can verify its id, ${(await json<Envelope>("verify_message", message)).id.slice(0, 16)}...`);
console.log(`   the buyer reads "${(await json<Envelope>("decrypt_message", { message, key: buyerKey })).payload}"`);
console.log(`   a third key is refused: ${await refusal("decrypt_message", { message, key: await call("make_key") })}`);

/** What a game keeps in one save. */
class Save {
  state?: string;

  constructor(private readonly bag: Record<string, number>) {}

  get have(): Pick<Item, "Id" | "Amount">[] {
    return Object.entries(this.bag).flatMap(([Id, Amount]) => (Amount > 0 ? [{ Id, Amount }] : []));
  }

  /** The rule for a game: move the items and store the state, and only then show `send`. */
  async take(name: string, request: object): Promise<{ id: string; text: string }> {
    const { state, id, remove, add, send } = await json<Step>(name, { state: this.state, ...request });
    for (const { Id, Amount } of remove) this.bag[Id] -= Amount;
    for (const { Id, Amount } of add) this.bag[Id] = (this.bag[Id] ?? 0) + Amount;
    this.state = state;
    return { id, text: send.join("\n") };
  }
}

const seller = new Save({ sword: 1, potion: 5, gold: 10 });
const buyer = new Save({ gold: 200 });
const showBags = (when: string): void =>
  console.log(`   ${when}\n     seller: ${inWords(seller.have)}\n     buyer:  ${inWords(buyer.have)}`);

console.log("2. A trade in three pastes");
showBags("before");
await seller.take("trader_new", { name: "seller" });
const greeting = await buyer.take("trader_new", { name: "buyer" });
console.log(`   the buyer sends a card: ${short(greeting.text)}`);

const contact = await seller.take("trader_add_contact", { token: greeting.text });
const Requests = [
  { Id: "sword", Offered: [{ Id: "sword", Amount: 1 }], Wanted: [{ Id: "gold", Amount: 120 }] },
  { Id: "potions", Offered: [{ Id: "potion", Amount: 3 }], Wanted: [{ Id: "gold", Amount: 90 }] },
];
const order = await seller.take("trader_offer", { to: contact.id, order: { Requests }, have: seller.have });
console.log(`   the seller sends a card and an order: ${short(order.text)}`);

const { found } = await json<{ found: Found[] }>("trader_read", { state: buyer.state, text: order.text });
for (const { Offered, Wanted } of found.flatMap((each) => (each.type === "order" ? each.order.Requests : []))) {
  console.log(`     ${inWords(Offered)} for ${inWords(Wanted)}`);
}
await buyer.take("trader_add_contact", { token: order.text });
const both = { state: buyer.state, token: order.text, accept: ["sword", "potions"], have: buyer.have };
console.log(`   the buyer cannot take both: ${await refusal("trader_answer", both)}`);
const answer = await buyer.take("trader_answer", { ...both, accept: ["sword"] });
console.log(`   the buyer takes the sword, and sends an answer: ${short(answer.text)}`);

await seller.take("trader_settle", { token: answer.text });
const again = await refusal("trader_settle", { state: seller.state, token: answer.text });
console.log(`   the seller settles, and a second try is refused: ${again}`);
showBags("after");

console.log("3. A sale from a public listing, in three pastes");
const Prices = [[{ Id: "gold", Amount: 10 }], [{ Id: "sword", Amount: 2, Any: true }]];
const Lots = [{ Offered: [{ Id: "potion", Amount: 3 }], Prices }];
const listing = await seller.take("trader_post", { listing: { Lots }, have: seller.have });
console.log(`   the seller posts "${listing.text.split("\n")[0]}" and ${short(listing.text.split("\n")[1])}`);
const bid = await buyer.take("trader_bid", { token: listing.text, lots: [{ id: "1" }], have: buyer.have });
console.log(`   the buyer bids a price that they can pay: ${short(bid.text)}`);
const sale = await seller.take("trader_answer", { token: bid.text, accept: "fair", have: seller.have });
console.log(`   the seller accepts what is fair: ${short(sale.text)}`);
await buyer.take("trader_settle", { token: sale.text });
showBags("after");

await close();
