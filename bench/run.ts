// npm run bench -- [PART...]. It exits with 1 if a target is missed.
import { cpus } from "node:os";
import { benchBoard } from "./board.js";
import { benchCalls } from "./calls.js";
import { benchCollisions } from "./collisions.js";
import { benchGateway } from "./gateway.js";
import { benchHosts } from "./hosts.js";
import { benchLengths } from "./lengths.js";
import { benchLibrary } from "./library.js";
import { benchMemory } from "./memory.js";
import { benchPeer, benchTargets } from "./targets.js";
import { benchTrader } from "./trader.js";

const PARTS: Record<string, () => Promise<void>> = {
  targets: benchTargets,
  trader: benchTrader,
  board: benchBoard,
  peer: benchPeer,
  calls: benchCalls,
  hosts: benchHosts,
  library: benchLibrary,
  gateway: benchGateway,
  collisions: benchCollisions,
  lengths: benchLengths,
  memory: benchMemory,
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
if (names.some((name) => !(name in PARTS))) {
  console.error(`usage: npm run bench -- [${Object.keys(PARTS).join(" ")}]`);
  process.exit(2);
}
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
for (const name of names) await PARTS[name]();
