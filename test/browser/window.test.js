// The page as a game's window: examples/game.ts, on its real save file.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { after, test } from "node:test";
import { startGame } from "../../examples/game.js";
import { scratchFolder } from "../support/folder.js";
import { some } from "../support/trader.js";
import { bot, join, playerAt, textOf, visit } from "./support.js";

const windows = [];
after(() => Promise.all(windows.map(({ close }) => close())));

async function play(name, bag, options) {
  const folder = scratchFolder();
  const window = await startGame(name, folder.path("save.json"), bag, { open: false, ...options });
  windows.push(window);
  return Object.assign(await visit({ url: window.url }), window, {
    bag: () => JSON.parse(folder.read("save.json")).bag,
  });
}

const swordFor = (...price) => ({ Lots: [{ Offered: [some("sword")], Prices: [price] }] });

test("a game and the page alone sell to each other, and the save changes by exactly that", async () => {
  const [game, alone] = [await play("seller", { sword: 2, potion: 12, gold: 40 }), await join("buyer")];
  await game.sees("Your inventory");
  await game.look("game-empty");
  await game.press("Your listings");
  await game.press("I want to sell");
  await game.put("give", "Iron Sword");
  await game.put("get", "Gold Coin", 100);
  await game.look("game-compose");
  await game.press("Post and copy");
  await alone.paste(await game.copied());
  await game.paste(await alone.bid());
  await game.sees("exactly what you listed");
  await game.look("game-bid");
  await game.press("Accept");
  await game.button("Accept and copy the answer").dblclick();
  await alone.paste(await game.copied());
  await alone.sees("You got 1 × sword");
  assert.deepEqual(game.bag(), { sword: 1, potion: 12, gold: 140 });
  assert.deepEqual(await game.texts("#inventory strong"), ["1 × Iron Sword", "12 × Healing Potion", "140 × Gold Coin"]);
  await game.press("Your listings");
  await game.look("game-listings");
});

test("the board knows what the player can pay, and marks what the game does not have", async () => {
  const game = await play("buyer", { gold: 120, gem: 2, potion: 4 });
  const wares = [
    ["seller", "sword", [[some("gold", 100)], [some("gem", 2)]], 3600],
    ["potion shop", "potion", [[some("gold", 12)]], 120, 20],
    ["gem shop", "gem", [[some("gold", 500)]], 90_000],
    ["stranger", "../sword", [[some("goId", 5)]], 400_000],
  ];
  const post = async ([name, Id, Prices, age, Stock]) =>
    textOf(
      (await bot(name)).post({ Lots: [{ Offered: [some(Id)], Prices, Stock }] }, Math.floor(Date.now() / 1000) - age),
    );
  await game.paste((await Promise.all(wares.map(post))).join("\n"));
  await game.sees("This game has no such item");
  await game.look("game-board");
  await game.field("What I can pay").check();
  await game.sees("2 of 4 offers");
  await game.type("Search the board", "iron");
  await game.press("View");
  await game.field("2 × Blue Gem").check();
  await game.page.locator("#work .give", { hasText: "Blue Gem" }).waitFor();
  await game.look("game-listing");
  await game.button("Bid and copy").dblclick();
  await game.copied();
  await game.look("game-bid-made");
  assert.deepEqual(game.bag(), { gold: 120, gem: 0, potion: 4 });
});

test("a refused step shows the game's reason, and two tabs do not bid twice unawares", async () => {
  const [game, seller] = [await play("buyer", { gold: 250 }), await bot("seller")];
  await game.paste(await textOf(seller.post({ Lots: [{ Offered: [some("axe")], Prices: [[some("gold")]] }] })));
  await game.sides();
  await game.press("Bid and copy");
  await game.sees("The game refused this, and nothing has moved. unknown item");

  const second = playerAt(await game.page.context().newPage());
  await second.page.goto(game.url);
  const listing = await textOf(seller.post(swordFor(some("gold", 100))));
  for (const tab of [second, game]) await tab.paste(listing);
  await game.bid();
  await second.press("Bid and copy");
  await second.sees("perhaps in another tab");
  assert.deepEqual(game.bag(), { gold: 150 });
});

test("a paused game does nothing later, and one that saves late gives out the bid only then", async () => {
  const [state, held] = [{ isPaused: false, isSaved: true }, []];
  const game = await play(
    "buyer",
    { gold: 250 },
    { saved: () => state.isSaved, dispatch: (task) => (state.isPaused ? held.push(task) : task()) },
  );
  await game.paste(await textOf((await bot("seller")).post(swordFor(some("gold", 100)))));
  await game.sides();
  state.isPaused = true;
  await game.press("Bid and copy");
  await game.page.locator("#work").getByText("The game is paused").waitFor();
  await game.look("game-paused");
  Object.assign(state, { isPaused: false, isSaved: false });
  for (const task of held) task();
  await game.press("Bid and copy");
  await game.sees("Your bid will show here");
  await game.look("game-unsaved");
  assert.deepEqual([game.bag(), await game.page.locator("textarea").count()], [{ gold: 150 }, 0]);
  state.isSaved = true;
  await game.button("Copy bid").waitFor();
  await game.close();
  await game.sees("The game has closed this window");
});

test("npm run games starts two games, between which a whole sale works by keyboard", async (t) => {
  const folder = scratchFolder();
  const start = () =>
    spawn(process.execPath, ["--import", "tsx", "examples/games.ts", "--no-open", "--folder", folder.root]);
  const games = start();
  t.after(() => games.kill());
  const players = [];
  for await (const line of createInterface({ input: games.stdout }))
    if (players.push(await visit({ url: /http\S+/.exec(line)[0] })) === 2) break;
  assert.deepEqual(await once(start(), "exit"), [1, null]);
  const [seller, buyer] = players;

  /** Tabs to a control, types into it, and presses Enter. */
  async function use({ page, sees }, control, text = "") {
    await sees("Trading as");
    await control.waitFor();
    for (
      let tabs = 0;
      !(await control.evaluate((element) => element === document.activeElement));
      await page.keyboard.press("Tab")
    )
      assert.ok(++tabs < 60);
    await page.keyboard.type(`${text}\n`);
  }
  const press = (player, name) => use(player, player.button(name));
  await press(seller, "Your listings");
  await press(seller, "I want to sell");
  await use(seller, seller.field("Search your inventory"), "sword");
  await use(seller, seller.field("Search all items"), "gold");
  await seller.page.keyboard.type("100\n");
  await buyer.paste(await seller.copied());
  await buyer.sides();
  await press(buyer, "Bid and copy");
  await seller.paste(await buyer.copied());
  await press(seller, "Accept");
  await press(seller, "Accept and copy the answer");
  await buyer.paste(await seller.copied());
  await buyer.sees("You got 1 × Iron Sword");
  assert.deepEqual(
    ["seller", "buyer"].map((name) => JSON.parse(folder.read(`${name}.json`)).bag),
    [
      { sword: 1, potion: 12, gem: 3, gold: 100 },
      { gold: 150, gem: 1, sword: 1 },
    ],
  );
});
