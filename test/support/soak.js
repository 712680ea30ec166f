// Mixed calls on one instance: good input, bad input, and ever new peers and keys.
import assert from "node:assert/strict";
import { Player, seller } from "./reference.js";
import { gameOrder, randomNumbers, randomText } from "./samples.js";
import { checkVector, VECTORS } from "./vectors.js";

/** Makes at least `callCount` calls. Returns the memory's size after each tenth, and how many peers were seen. */
export async function soak(plugin, callCount) {
  const below = randomNumbers("soak");
  let calls = 0;
  let peers = 0;
  const call = (name, input) => (calls++, plugin.call(name, input));
  const newPeer = () => new Player(`peer ${peers++}`);

  async function exchange(peer, size) {
    const payload = randomText(size, calls);
    const { payload: read } = JSON.parse(
      await call("decrypt_message", { message: peer.send(seller, payload), key: seller.key, from: peer.card }),
    );
    assert.equal(
      peer.read(await call("encrypt_message", { key: seller.key, id_card: peer.card, payload: read })),
      payload,
    );
  }

  const rounds = [
    ...Array(12).fill(() => exchange(newPeer(), below(300))),
    ...Array(6).fill(() => checkVector(VECTORS[below(VECTORS.length)], call)),
    () => exchange(newPeer(), below(8) ? below(3000) : 30_000),
    async () => call("make_id_card", { key: await call("make_key"), meta: gameOrder(below(4)) }),
    async () => {
      // Often enough to earn a table.
      const peer = newPeer();
      for (let visit = 0; visit < 3; visit++) await exchange(peer, 16);
    },
    async () => {
      const peer = newPeer();
      const order = await call("make_trade_order", { key: seller.key, id_card: peer.card, order: gameOrder(3) });
      const { message } = JSON.parse(
        await call("answer_trade", { key: peer.key, id_card: seller.card, order, accept: ["request-1"] }),
      );
      await call("settle_trade", { key: seller.key, id_card: peer.card, order, response: message });
    },
  ];

  const sizes = [];
  for (let tenth = 1; tenth <= 10; tenth++) {
    while (calls < (callCount * tenth) / 10) await rounds[below(rounds.length)]();
    sizes.push(plugin.memory.buffer.byteLength);
  }
  return { sizes, peers, calls };
}
