// Games in other languages with their trade windows: the guards of each server, and a sale in Chromium.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { setTimeout } from "node:timers/promises";
import { launchChromium, visitIn } from "../../test/browser/player.js";
import { WINDOW_GAME_CHECKS } from "../../test/support/window-games.js";
import { ask, WINDOW_GUARDS } from "../../test/support/window-guards.js";
import { ENVIRONMENT } from "./tools.js";

/** Starts a program whose first line has its window's address, and which answers each line of input with one line. */
export async function startGame([program, ...args], options) {
  const child = spawn(program, args, { env: ENVIRONMENT, stdio: ["pipe", "pipe", "inherit"], ...options });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const ended = once(child, "close");
  const say = async (line) => (child.stdin.write(`${line}\n`), (await lines.next()).value);
  const [url] = /http:\S+/.exec((await lines.next()).value);
  return {
    url,
    pid: child.pid,
    say,
    set: (name, value) => say(`${name} ${value}`),
    steps: () => say("steps"),
    kill: () => (child.kill("SIGKILL"), ended),
  };
}

const threadsOf = (pid) =>
  readdirSync(`/proc/${pid}/task`).filter((task) =>
    readFileSync(`/proc/${pid}/task/${task}/comm`, "utf8").startsWith("GXT window"),
  );

export async function checkWindowServer(command) {
  const game = await startGame(command);
  try {
    for (const check of Object.values(WINDOW_GUARDS)) await check(game.url);
    for (const check of Object.values(WINDOW_GAME_CHECKS)) await check(game);
    await game.say("close");
    await assert.rejects(ask(game.url, ""), { code: "ECONNREFUSED" });
    // A thread may end while it is looked at.
    const hasThreads = async () => process.platform === "linux" && threadsOf(game.pid).length > 0;
    for (let tries = 0; await hasThreads().catch(() => true); await setTimeout(100))
      assert.ok(++tries < 50, "a thread is left");
  } finally {
    await game.kill();
  }
}

export async function withChromium(use) {
  const browser = await launchChromium();
  try {
    return await use((url) => visitIn(browser, { url }));
  } finally {
    await browser.close();
  }
}

/** The seller's game is killed once it has accepted, and gives the same answer when it is started again. */
export function sellsThroughWindows(start, bagOf) {
  return withChromium(async (visit) => {
    const games = [await start("seller"), await start("buyer")];
    try {
      const [seller, buyer] = [await visit(games[0].url), await visit(games[1].url)];
      await buyer.paste(await seller.post("Iron Sword", "Gold Coin", 100));
      await seller.paste(await buyer.bid());
      await seller.accept();
      await games[0].kill();
      const again = await visit((games[0] = await start("seller")).url);
      await again.press("Trades");
      await again.unfold("Done");
      await again.press("Copy answer");
      const answer = await again.copied();
      await buyer.paste(answer);
      await buyer.sees("accepted. You got 1 × Iron Sword");
      await buyer.paste(answer);
      await buyer.sees("nothing has changed");
      assert.deepEqual(
        [bagOf("seller"), bagOf("buyer")],
        [
          { gold: 350, potion: 12, sword: 1 },
          { gold: 150, potion: 12, sword: 3 },
        ],
      );
    } finally {
      await Promise.all(games.map((game) => game.kill()));
    }
  });
}
