// libgxt beside the same C binding on libextism, through the same program.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildOnLibextism, C_HOSTS } from "../host-tests/harness/c.js";
import { startRelay } from "../host-tests/harness/relay.js";
import { buyer, seller } from "../test/support/reference.js";
import { randomText } from "../test/support/samples.js";
import { against, median, ms, printTable, timeOnce, timeRepeated } from "./measure.js";

type Figures = [first: number, warm: number, megabytes: number];

const REQUEST = JSON.stringify({ key: seller.key, id_card: buyer.card, payload: randomText(16) });

async function measure(command: string[]): Promise<Figures> {
  let relay!: ReturnType<typeof startRelay>;
  const first = await timeOnce(() => (relay = startRelay(command as [string])).call("encrypt_message", REQUEST));
  const warm = await timeRepeated(500, () => relay.call("encrypt_message", REQUEST));
  const [, peak] = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${relay.pid}/status`, "utf8"))!;
  await relay.close();
  return [first, warm, Number(peak) / 1000];
}

export async function benchLibrary(): Promise<void> {
  const commands = [
    C_HOSTS.c().rawRelay,
    ["env", "EXTISM_CACHE_CONFIG=", join(buildOnLibextism("-DSANITIZE=OFF"), "relay"), "raw"],
  ];
  const runs: Figures[][] = [[], []];
  for (let round = 0; round < 5; round++)
    for (const [index, command] of commands.entries()) runs[index].push(await measure(command));
  const [ours, theirs] = runs.map((figures) => [0, 1, 2].map((at) => median(figures.map((run) => run[at]))));
  printTable(
    "libgxt: encrypt 16 B",
    ["", "libgxt", "on libextism, uncached", "share, or MB", "at most", "result"],
    [
      ["first result, ms", ms(ours[0]), ms(theirs[0]), ...against(ours[0] / theirs[0], 0.05)],
      ["warm call, ms", ms(ours[1]), ms(theirs[1]), ...against(ours[1] / theirs[1], 1.2)],
      ["peak memory, MB", ours[2].toFixed(0), theirs[2].toFixed(0), ...against(ours[2], 20)],
    ],
  );
}
