// A channel of 100 listings, from the paste until the board shows them, in Chromium.
import { pathToFileURL } from "node:url";
import { startGame } from "../examples/game.js";
import { Trader } from "../src/library/index.js";
import { launchChromium, visitIn } from "../test/browser/player.js";
import { scratchFolder } from "../test/support/folder.js";
import { potionsFor } from "../test/support/trader.js";
import { against, median, printTable, timeOnce } from "./measure.js";

export async function benchBoard(): Promise<void> {
  const lines: string[] = [];
  for (let count = 1; count <= 100; count++) {
    const lister = await Trader.create({ name: `seller ${count}` }, { have: () => "unchecked", apply() {} });
    lines.push(`seller ${count}, today at 14:00`, ...(await lister.post(potionsFor(count))).send);
  }
  const browser = await launchChromium();
  const game = await startGame("buyer", scratchFolder().path("save.json"), { gold: 50 }, { open: false });
  const rows: string[][] = [];
  for (const [what, url] of Object.entries({
    "the page alone": pathToFileURL("lib/playground.html").href,
    "a game's window": game.url,
  })) {
    const times: number[] = [];
    for (let round = 0; round < 3; round++) {
      const player = await visitIn(browser, { url });
      if (url !== game.url) await player.page.keyboard.type("buyer\n");
      await player.sees("Trading as");
      times.push(await timeOnce(async () => (await player.paste(lines.join("\n")), player.sees("100 of 100 offers"))));
      await player.page.context().close();
    }
    rows.push([what, ...against(median(times) / 1000, 3)]);
  }
  await Promise.all([browser.close(), game.close()]);
  printTable("100 pasted listings", ["back end", "seconds", "at most", "result"], rows);
}
