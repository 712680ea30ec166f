// What a window must do when its game pauses, saves late or refuses. `game` is { url, set(name, value), steps() }.
import assert from "node:assert/strict";
import { Trader } from "../../src/library/index.js";
import { potionsFor, some } from "./trader.js";
import { ask } from "./window-guards.js";

const call = async ({ url }, name, body = {}) => (await ask(url, `trader_${name}`, { body })).json();

export const WINDOW_GAME_CHECKS = {
  async "a request that timed out in a paused game is never run"(game) {
    const before = await game.steps();
    await game.set("paused", true);
    assert.equal((await ask(game.url, "trader_update", { body: { name: "late" } })).status, 503);
    await game.set("paused", false);
    assert.notEqual((await call(game, "list")).me.name, "late");
    assert.equal(await game.steps(), before);
  },

  async "until the game has saved, no response holds a token that could be sent"(game) {
    const buyer = await Trader.create({ name: "buyer" }, { have: () => "unchecked", apply() {} });
    const listing = (await call(game, "post", { listing: potionsFor(10) })).send.join("\n");
    const [first, second] = [await buyer.bid(listing, [{ id: "1" }]), await buyer.bid(listing, [{ id: "1" }])].map(
      ({ send }) => send.join("\n"),
    );
    await game.set("saves late", true);
    const order = { Requests: [{ Offered: [some("potion")], Wanted: [] }] };
    const outputs = [
      await call(game, "answer", { token: first, accept: "fair" }),
      await call(game, "counter", { token: second, order }),
      await call(game, "post", { listing: potionsFor(11) }),
      await call(game, "update"),
      await call(game, "list"),
      await call(game, "read", { text: `${first}\n${second}` }),
    ];
    assert.deepEqual([outputs[0].add.length, (await ask(game.url, "game")).json().saved], [1, false]);
    for (const token of JSON.stringify(outputs).match(/gx[im]:\w+/g)) assert.ok((first + second).includes(token));
    await game.set("saves late", false);
    const { trades } = await call(game, "list");
    assert.equal(
      (await buyer.settle(trades.find(({ status }) => status === "accepted").send.join("\n"))).add[0].Id,
      "potion",
    );
  },

  async "a refused step gives the game's reason, and moves nothing"(game) {
    const before = [await game.steps(), (await call(game, "list")).listings];
    const listing = { Lots: [{ Offered: [some("potion")], Prices: [[some("unheard-of")]] }] };
    const response = await ask(game.url, "trader_post", { body: { listing } });
    assert.deepEqual([response.status, response.json()], [422, { error: "This game has no such item." }]);
    assert.deepEqual([await game.steps(), (await call(game, "list")).listings], before);
  },
};
