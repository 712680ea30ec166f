import { statSync } from "node:fs";
import { hostileInputs } from "../test/support/hostile.js";
import { loadPlugin, PLUGIN_PATH } from "../test/support/plugin.js";
import { soak } from "../test/support/soak.js";
import { refuses } from "../test/support/vectors.js";
import { against, ms, printTable, timeRepeated } from "./measure.js";

const mebibytes = (bytes: number): string => (bytes / 2 ** 20).toFixed(1);

export async function benchMemory(): Promise<void> {
  const plugin = await loadPlugin();
  const atStart = plugin.memory.buffer.byteLength;
  const { sizes, peers, calls } = await soak(plugin, 10_000);

  const rows = [];
  for (const { name, call, input, errors } of hostileInputs()) {
    rows.push([name, ms(await timeRepeated(3, () => refuses(plugin.call(call, input), ...errors)))]);
  }
  printTable("Hostile input", ["input", "ms to refuse"], rows);
  printTable(
    "Size and memory",
    ["what", "measured", "at most", "result"],
    [
      ["plugin.wasm", `${(statSync(PLUGIN_PATH).size / 1e6).toFixed(2)} MB`],
      ["a new instance", `${mebibytes(atStart)} MiB`],
      [`after each tenth of ${calls} mixed calls with ${peers} peers`, `${sizes.map(mebibytes).join(", ")} MiB`],
      ["after every hostile input as well, MiB", ...against(plugin.memory.buffer.byteLength / 2 ** 20, 32)],
    ],
  );
}
