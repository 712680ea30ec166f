// npm run fuzz -- [--seconds N] [--seed TEXT] [TARGET...]
import { parseArgs } from "node:util";
import { randomNumbers } from "../support/samples.js";
import { mutate } from "./mutate.js";
import { TARGETS } from "./targets.js";

const { values, positionals } = parseArgs({
  options: { seconds: { type: "string" }, seed: { type: "string" } },
  allowPositionals: true,
});
const { seconds = "60", seed = String(Date.now()) } = values;
const names = positionals.length > 0 ? positionals : Object.keys(TARGETS);
if (!(seconds > 0) || names.some((name) => !(name in TARGETS))) {
  console.error(`usage: npm run fuzz -- [--seconds N] [--seed TEXT] [${Object.keys(TARGETS).join(" ")}]`);
  process.exit(2);
}

console.log(`seed ${seed}`);
for (const name of names) await fuzz(name, (seconds * 1000) / names.length);

async function fuzz(name, milliseconds) {
  const { seeds, check } = TARGETS[name];
  const below = randomNumbers(`${seed} ${name}`);
  let runs = 0;
  for (const end = performance.now() + milliseconds; performance.now() < end; runs++) {
    const index = below(seeds.length);
    const mutant = mutate(seeds[index], below, seeds);
    try {
      await check(mutant, index);
    } catch (find) {
      console.error(`${name}: a find at run ${runs}, from seed input ${index}: ${mutant.toString("hex")}\n`, find);
      process.exitCode = 1;
      return;
    }
  }
  console.log(`${name}: ${runs} runs, no finds`);
}
