// gxt-extism/window, without a browser.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { startGame } from "../examples/game.js";
import { JsonText, Trader } from "../src/library/index.js";
import { openWindow } from "../src/window/index.js";
import { scratchFolder } from "./support/folder.js";
import { some } from "./support/trader.js";
import { WINDOW_GAME_CHECKS } from "./support/window-games.js";
import { ask, WINDOW_GUARDS } from "./support/window-guards.js";

const sample = await startGame("seller", scratchFolder().path("save.json"), { potion: 9 }, { open: false });
after(sample.close);
for (const [name, check] of Object.entries(WINDOW_GUARDS)) test(name, { timeout: 60_000 }, () => check(sample.url));

async function controlledGame(more) {
  const [settings, held] = [{}, []];
  let [steps, saved] = [0, true];
  const trader = await Trader.create(
    { name: "seller" },
    {
      have: () => [
        some("potion", 99),
        some("ring", 1, { Data: new JsonText("1.0"), Description: undefined }),
        some("odd", NaN),
      ],
      apply({ expect = [] }) {
        if (expect.some(({ Id }) => Id === "unheard-of")) throw new Error("This game has no such item.");
        [steps, saved] = [steps + 1, !settings["saves late"]];
      },
    },
  );
  const dispatch = (task) => (settings.paused ? held.push(task) : task());
  const window = await openWindow(trader, { open: false, saved: () => saved, dispatch, ...more });
  function set(name, value) {
    settings[name] = value;
    saved = true;
    if (!value) for (const task of held.splice(0)) task();
  }
  return { ...window, set, steps: () => steps };
}

const game = await controlledGame();
after(game.close);
for (const [name, check] of Object.entries(WINDOW_GAME_CHECKS)) test(name, () => check(game));

test("the inventory comes exactly, reclaiming needs the game's leave, and closing frees the port", async () => {
  const { url, close } = await controlledGame({ reclaim_wait: 60 });
  assert.match(String((await ask(url, "game")).bytes), /"Data":1\.0\}\],.*"reclaim_wait":60/);
  assert.equal((await ask(url, "trader_reclaim", { body: { id: "00" } })).status, 422);
  await close();
  await assert.rejects(ask(url, ""), { code: "ECONNREFUSED" });
});
