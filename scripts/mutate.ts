// npm run mutate -- FILE…: breaks each file in many small ways, and lists the breaks that no test notices.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { npm, run } from "./release/tools.js";

const FOLDER = "test/mutation";
const STRYKER = `${FOLDER}/node_modules/@stryker-mutator/core/bin/stryker.js`;

const files = process.argv.slice(2);
// Stryker takes lines too, as FILE:10-20.
const missing = files.find((file) => !existsSync(file.replace(/:\d+-\d+$/, "")));
if (files.length === 0 || missing) {
  console.error(missing ? `there is no file ${missing}` : "usage: npm run mutate -- FILE…");
  process.exit(2);
}
if (!existsSync(STRYKER)) run(npm("ci", "--prefix", FOLDER), { stdio: "inherit" });
const options = [
  `${FOLDER}/stryker.config.js`,
  "--mutate",
  files.join().replaceAll("\\", "/"),
  "--concurrency",
  "100%",
];
process.exitCode = spawnSync(process.execPath, [STRYKER, "run", ...options], { stdio: "inherit" }).status ?? 1;
