// npm run games [-- --folder DIR] [-- --no-open]: two games with their trade windows, to make a sale by hand.
import { once } from "node:events";
import { createServer } from "node:net";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { startGame } from "./game.js";

const { values } = parseArgs({ options: { folder: { type: "string" }, "no-open": { type: "boolean" } } });
const folder = values.folder ? resolve(process.env.INIT_CWD ?? ".", values.folder) : resolve("dist/games");

// Two runs on one save would overwrite each other's trades. A port is a lock that ends with its process.
const port = 20_000 + [...folder].reduce((sum, letter) => (31 * sum + letter.charCodeAt(0)) % 10_000, 0);
await once(createServer((socket) => socket.destroy()).listen(port, "127.0.0.1"), "listening").catch(() => {
  console.error(`The games in ${folder} seem to be running already. Stop them, or choose another --folder.`);
  process.exit(1);
});

const BAGS: Record<string, Record<string, number>> = {
  seller: { sword: 2, potion: 12, gem: 3 },
  buyer: { gold: 250, gem: 1 },
};
for (const [name, bag] of Object.entries(BAGS)) {
  const { url } = await startGame(name, resolve(folder, `${name}.json`), bag, { open: !values["no-open"] });
  console.log(`${name}: ${url}`);
}
console.log(`
In the seller's window, post a listing under "Your listings". Paste what it copies into the buyer's window, and bid.
Paste the bid to the seller, and the answer to the buyer. The saves are in ${folder}. Ctrl+C ends both games.`);
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit());
